// What a pane adds. The blend multiplies what is behind it by what it lets through.
//
// MIRRORS: it shows the room, blurred, since the probe sees that from elsewhere.

#include "colour.glsl"
#include "room.glsl"

uniform vec3 eye;
// Roughness and reflectance come first.
uniform vec3 finish;

in vec3 v_position;
in vec3 v_normal;
in vec3 v_glow;

out vec4 colour;

void main() {
    colour = vec4(v_glow, 0.0);
#ifdef MIRRORS
    vec3 ray = safe_normalize(v_position - eye);
    vec3 normal = safe_normalize(v_normal);
    vec3 share = fresnel(vec3(finish.y), abs(dot(ray, normal)), 0.0) * step(1e-6, finish.y);
    colour.rgb += share * room(v_position, reflect(ray, normal), 0.3);
#endif
}
