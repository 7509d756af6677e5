// Where a pixel's ray meets a ball.
//
// FACETS: the ball is its mesh.  MOVING: it is blurred, over as many MOMENTS of the shutter's time.

#ifndef MOMENTS
#define MOMENTS 1
#endif

uniform vec3 eye;
uniform vec4 ball;
// While the shutter is open: how far it goes, and its axis and the angle that it turns by.
uniform vec3 travel;
uniform vec4 spin;
uniform mat3 to_own;
uniform vec3 albedo;
uniform sampler2D albedo_map;
// The width of a pixel, one metre ahead.
uniform float pixel_angle;

in vec3 v_position;

struct Spot {
    // The ball's centre at that moment, and its radius.
    vec4 sphere;
    vec3 ray;
    vec3 point;
    vec3 normal;
    vec3 albedo;
    // The angle through which the normal turns across the pixel.
    float turn;
    // The share of the pixel, and of the shutter's time, that it stands for.
    float coverage;
};

vec3 facet_normal() {
    return safe_normalize(cross(dFdx(v_position), dFdy(v_position)));
}

// From when to when, between -0.5 and 0.5, the ball's centre is within `reach` of a ray.
vec2 passing(vec3 ray, float reach) {
    vec3 apart = cross(ball.xyz - eye, ray), drift = cross(travel, ray);
    float rate = max(dot(drift, drift), 1e-12);
    float nearest = -dot(apart, drift) / rate;
    vec3 miss = apart + drift * nearest;
    float stay = safe_sqrt((reach * reach - dot(miss, miss)) / rate);
    return clamp(nearest + vec2(-stay, stay), -0.5, 0.5);
}

Spot find_spot(int moment, vec3 facet) {
    const float PI = 3.14159265;
    Spot spot;
    spot.sphere = ball;
    spot.ray = safe_normalize(v_position - eye);
    float pixel = max(dot(ball.xyz - eye, spot.ray) * pixel_angle / ball.w, 1e-4);
    float lasts = 1.0;
#ifdef MOVING
    vec2 span = passing(spot.ray, ball.w * (1.0 + 0.5 * pixel));
    lasts = (span.y - span.x) / float(MOMENTS);
    float time = span.x + lasts * (float(moment) + 0.5);
    spot.sphere.xyz += travel * time;
#endif

#ifdef FACETS
    vec3 outward = safe_normalize(v_position - ball.xyz);
    spot.normal = facet;
    spot.coverage = 1.0;
    spot.turn = pixel;
#else
    vec3 to = spot.sphere.xyz - eye;
    vec3 aside = (spot.ray * dot(to, spot.ray) - to) / ball.w;
    float miss = length(aside);
    spot.coverage = lasts * clamp((1.0 - miss) / pixel + 0.5, 0.0, 1.0);
    aside *= min(1.0, max(1.0 - 0.3 * pixel, 0.1) / max(miss, 1e-6));
    float facing = safe_sqrt(1.0 - dot(aside, aside));
    vec3 outward = aside - spot.ray * facing;
    spot.normal = outward;
    spot.turn = pixel * safe_inversesqrt(facing);
#endif
    spot.point = spot.sphere.xyz + outward * ball.w;

    float smear = 0.0;
#ifdef MOVING
    // Rodrigues's formula, back to how the ball stands half way through.
    float angle = -spin.w * time;
    outward = mix(spin.xyz * dot(spin.xyz, outward), outward, cos(angle)) + cross(spin.xyz, outward) * sin(angle);
    // What passes between one moment and the next is blurred in every direction.
    spot.turn += 0.5 * lasts * length(cross(travel, spot.ray)) / ball.w;
    smear = 0.7 * lasts * spin.w;
#endif
    // The level is worked out, not taken from derivatives, which would jump at the seam.
    vec3 own = to_own * outward;
    vec2 uv = vec2(0.5 + safe_atan(own.y, own.x) / (2.0 * PI), safe_acos(clamp(own.z, -0.999, 0.999)) / PI);
    float level = safe_log2((spot.turn + smear) * float(textureSize(albedo_map, 0).y) / PI);
    spot.albedo = albedo * from_srgb(textureLod(albedo_map, uv, level).rgb);
    return spot;
}
