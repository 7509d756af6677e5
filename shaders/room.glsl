// What a reflected ray sees beyond the balls.

// The octahedral map of scene/probe.rs, and the radiance of a full texel.
uniform sampler2D probe;
uniform float full_texel;
// The radiance that the room gives a white matte surface that faces up, and sideways.
uniform vec3 ambient_above;
uniform vec3 ambient_beside;
// From the centre to the cushions' noses, the cushions' height, and the rails' width.
uniform vec4 bed;
uniform vec3 cloth_albedo;
// The cloth's mean radiance.
uniform vec3 cloth_light;

// Between those two, and nothing from below.
vec3 ambient(vec3 normal) {
    float up = max(normal.z, 0.0);
    return mix(ambient_beside, ambient_above, up * up) * (1.0 + min(normal.z, 0.0));
}

// The probe is in the open. A place that gets less `light` than it does sees less of the room.
float openness(vec3 light) {
    return min(luminance(light) / (0.7 * luminance(ambient_above) + 1e-6), 1.0);
}

// The mean radiance of the room over a cone of rays `blur` radians wide.
vec3 room(vec3 from, vec3 ray, float blur) {
    // The walls are taken to be this far off, which corrects most of the parallax.
    const float WALLS = 3.6;
    vec3 way = from + ray * WALLS;
    way /= abs(way.x) + abs(way.y) + abs(way.z);
    vec2 uv = way.xy - sign(way.xy) * min(way.z, 0.0);
    float level = safe_log2(max(blur * 110.0, 1.0));
    return full_texel * fourth_power(textureLod(probe, uv * 0.5 + 0.5, min(level, 6.0)).rgb);
}

// 1 if a ray from above meets the bed, easing to 0 at its edge.
float meets_bed(vec3 from, vec3 ray, float blur) {
    float reach = from.z / max(-ray.z, 1e-4);
    vec2 beyond = abs(from.xy + ray.xy * reach) - bed.xy;
    float edge = max(beyond.x, beyond.y) / (min(blur * reach, 1.0) + 0.01);
    return step(0.0, from.z) * step(ray.z, 0.0) * clamp(0.5 - edge, 0.0, 1.0);
}

// Schlick's reflectance. A rough coat gains less at a grazing angle.
vec3 fresnel(vec3 head_on, float facing, float roughness) {
    float grazing = 1.0 - clamp(facing, 0.0, 1.0);
    float square = grazing * grazing;
    vec3 most = max(vec3((1.0 - roughness) * (1.0 - roughness)), head_on);
    return head_on + (most - head_on) * square * square * grazing;
}
