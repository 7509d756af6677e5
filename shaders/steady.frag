// Blends a frame with the last, as the moving camera now sees it, so that edges and highlights do
// not crawl. The camera's own motion samples each pixel at new places, so nothing is jittered.

#include "depth.glsl"

uniform sampler2D source;
uniform sampler2D history;
uniform mat4 to_last_clip;
uniform vec3 eye;
// What moves on its own keeps no history: spheres round eight balls, and the cue's two ends.
uniform mat4 moved_balls, more_moved_balls;
uniform vec4 cue_tip, cue_butt;

in vec2 v_uv;
in vec3 v_ray;

out vec4 colour;

// Light is blended as the screen shows it, or one glint would outweigh all else.
vec3 compressed(vec3 light) {
    return light / (1.0 + max(light.r, max(light.g, light.b)));
}

vec3 expanded(vec3 level) {
    return level / max(1.0 - max(level.r, max(level.g, level.b)), 1e-3);
}

// Catmull and Rom's spline through the history, in five bilinear reads. A plain blend would blur it.
vec3 remembered(vec2 uv, vec2 size) {
    vec2 middle = floor(uv * size - 0.5) + 0.5, t = uv * size - middle;
    vec2 before = -0.5 * t * (1.0 - t) * (1.0 - t), after = -0.5 * t * t * (1.0 - t);
    vec2 inner = 1.0 - before - after;
    vec2 between = (middle + t * (0.5 + t * (2.0 - 1.5 * t)) / inner) / size;
    vec2 low = (middle - 1.0) / size, high = (middle + 2.0) / size;
    vec4 sum = vec4(compressed(textureLod(history, between, 0.0).rgb), 1.0) * inner.x * inner.y;
    sum += vec4(compressed(textureLod(history, vec2(low.x, between.y), 0.0).rgb), 1.0) * before.x * inner.y;
    sum += vec4(compressed(textureLod(history, vec2(high.x, between.y), 0.0).rgb), 1.0) * after.x * inner.y;
    sum += vec4(compressed(textureLod(history, vec2(between.x, low.y), 0.0).rgb), 1.0) * inner.x * before.y;
    sum += vec4(compressed(textureLod(history, vec2(between.x, high.y), 0.0).rgb), 1.0) * inner.x * after.y;
    return sum.rgb / sum.a;
}

// 0 on what has moved, and 1 elsewhere.
float stillness(vec3 point) {
    vec3 axis = cue_butt.xyz - cue_tip.xyz, from_tip = point - cue_tip.xyz;
    float along = clamp(dot(from_tip, axis) / max(dot(axis, axis), 1e-8), 0.0, 1.0);
    float still = step(2.0 * cue_butt.w, distance(from_tip, axis * along));
    for (int index = 0; index < 4; index++) {
        still *= step(moved_balls[index].w, distance(point, moved_balls[index].xyz));
        still *= step(more_moved_balls[index].w, distance(point, more_moved_balls[index].xyz));
    }
    return still;
}

void main() {
    vec2 size = vec2(textureSize(source, 0));
    vec3 light = textureLod(source, v_uv, 0.0).rgb, now = compressed(light);
    vec3 least = now, most = now;
    float nearest = clip_range.y;
    for (int tap = 0; tap < 9; tap++) {
        vec2 uv = v_uv + vec2(tap % 3 - 1, tap / 3 - 1) / size;
        vec3 level = compressed(textureLod(source, uv, 0.0).rgb);
        least = min(least, level);
        most = max(most, level);
        // An edge moves with the nearer of its two sides.
        nearest = min(nearest, ahead(uv));
    }
    vec3 point = eye + v_ray * nearest;
    vec4 clip = to_last_clip * vec4(point, 1.0);
    vec2 uv = clip.xy / max(clip.w, 1e-6) * 0.5 + 0.5;
    float was_in_view = step(1e-3, clip.w) * step(max(abs(uv.x - 0.5), abs(uv.y - 0.5)), 0.5);
    // Nothing crawls in a quick swing, and there a long memory would only smear.
    float swing = smoothstep(2.0, 24.0, length((uv - v_uv) * size));
    float memory = mix(0.85, 0.5, swing);
    // Held near the colours round the pixel, what was hidden or has changed leaves no ghost. The slack
    // lets a thin line be brighter than this frame's samples of it.
    vec3 slack = 0.5 * (1.0 - swing) * (most - least);
    vec3 before = clamp(remembered(clamp(uv, 0.0, 1.0), size), max(least - slack, 0.0), most + slack);
    colour = vec4(expanded(mix(now, before, memory * was_in_view * stillness(point))), 1.0);
}
