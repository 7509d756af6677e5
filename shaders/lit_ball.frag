// What the lights that move add to a ball.

#include "colour.glsl"
#include "point_lights.glsl"
#include "sphere.glsl"

out vec4 colour;

void main() {
    Spot spot = find_spot(0, facet_normal());
    vec3 light = wide_light(spot.point, spot.normal) + small_light(spot.point, spot.normal);
    colour = vec4(spot.albedo * light * spot.coverage, 0.0);
}
