// What the lights that move add to a mesh.

#include "colour.glsl"
#include "point_lights.glsl"

uniform sampler2D albedo_map;

in vec3 v_position;
in vec3 v_normal;
in vec2 v_uv;
in vec3 v_albedo;
in vec3 v_light;

out vec4 colour;

void main() {
    vec3 texel = from_srgb(texture(albedo_map, v_uv).rgb);
    vec3 normal = safe_normalize(v_normal) * (gl_FrontFacing ? 1.0 : -1.0);
    colour = vec4(v_albedo * texel * (v_light + small_light(v_position, normal)), 0.0);
}
