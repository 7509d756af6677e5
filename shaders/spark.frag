// A dot or a streak, as Streak::light.  STAR, GLITTER, SMOKE: its look, as Look::shade.
// LOW_POLY: a dot is a flat diamond, and a streak a flat bar.

// Along the streak and across it, and its length, all in radii. Then the phase of its pattern.
in vec4 v_place;
in vec3 v_radiance;

out vec4 colour;

float blob(vec2 place) {
#ifdef LOW_POLY
    return 0.53 * step(abs(place.x) + abs(place.y), 1.0);
#else
    float cover = max(1.0 - dot(place, place), 0.0);
    return cover * cover;
#endif
}

vec2 wave(vec2 at, float rate) {
    return sin(at.yx * rate + v_place.w);
}

void main() {
#if defined(STAR)
    float core = blob(v_place.xy * 3.5);
    float glow = max(1.0 - length(v_place.xy), 0.0);
    float peak = max(v_radiance.r, max(v_radiance.g, v_radiance.b));
    vec3 light = v_radiance * (core + 0.12 * glow * glow * glow) + 0.3 * core * peak;
#elif defined(SMOKE)
    vec2 bent = v_place.xy + 0.22 * wave(v_place.xy, 3.9);
    vec2 curled = bent + 0.11 * wave(bent, -9.1);
    vec2 lumps = wave(curled, 5.3);
    float body = max(1.0 - 1.6 * dot(curled, curled), 0.0);
    float edge = max(1.0 - dot(v_place.xy, v_place.xy), 0.0);
    vec3 light = v_radiance * body * edge * (0.7 + 0.3 * lumps.x * lumps.y);
#else
    float is_dot = step(v_place.z, 0.0);
    float ends = clamp(0.5 + 0.5 * v_place.x, 0.0, 1.0) - clamp(0.5 + 0.5 * (v_place.x - v_place.z), 0.0, 1.0);
    vec3 light = v_radiance * blob(vec2(is_dot * v_place.x, v_place.y)) * max(ends, is_dot);
#ifdef GLITTER
    float grain = 0.5 + 0.25 * (sin(v_place.w) + sin(2.37 * v_place.w + 1.5 * v_place.y));
    light *= 0.25 + 3.3 * grain * grain * grain;
#endif
#endif
    colour = vec4(light, 0.0);
}
