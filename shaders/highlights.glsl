// The highlights of the sun or the moon, and of the eight other lights that are strongest at the
// table. Their light on the base is in the lightmap. It needs material.glsl.

// Columns of position and radius, and of intensity.
uniform mat4 fixture_places, more_fixture_places;
uniform mat4 fixture_intensities, more_fixture_intensities;
// The way to it and its angular radius, the irradiance that a gloss sees, and the share that arrives.
uniform vec4 sun;
uniform vec3 sun_glare;
uniform sampler2D sun_shares;

// The path tracer widens a highlight by less than its light's whole disc.
Glimpse small_glimpse(vec3 direction, float spread, vec3 irradiance) {
    return Glimpse(direction, max(0.6 * spread, 1e-3), irradiance * 0.31830989);
}

Glimpse fixture_glimpse(int index, vec3 point) {
    vec4 place = index < 4 ? fixture_places[index % 4] : more_fixture_places[index % 4];
    vec4 intensity = index < 4 ? fixture_intensities[index % 4] : more_fixture_intensities[index % 4];
    vec3 to = place.xyz - point;
    float squared = dot(to, to) + place.w * place.w;
    return small_glimpse(safe_normalize(to), place.w * safe_inversesqrt(squared), intensity.rgb / squared);
}

// What a GGX layer returns of them all, of which these shares arrive.
vec3 highlights(vec3 point, vec3 normal, vec3 view, float alpha_squared, vec3 head_on, vec3 sun_share, float share) {
    Glimpse seen = small_glimpse(sun.xyz, sun.w, sun_glare * sun_share);
    vec3 sum = lamp_gloss(seen, normal, view, alpha_squared, head_on);
    for (int index = 0; index < 8; index++) {
        sum += share * lamp_gloss(fixture_glimpse(index, point), normal, view, alpha_squared, head_on);
    }
    return sum;
}
