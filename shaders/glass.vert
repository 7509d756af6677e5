// A pane. Its glow varies slowly, and without MIRRORS so does its reflection, so they are found here.

#include "colour.glsl"
#include "room.glsl"

uniform mat4 to_clip;
uniform mat4 placement;
uniform vec3 eye;
uniform vec3 emission;
// Roughness and reflectance come first.
uniform vec3 finish;

in vec3 position;
in vec3 normal;

out vec3 v_position;
out vec3 v_normal;
out vec3 v_glow;

void main() {
    v_position = (placement * vec4(position, 1.0)).xyz;
    v_normal = mat3(placement) * normal;
    v_glow = emission;
#ifndef MIRRORS
    float facing = abs(dot(safe_normalize(v_position - eye), v_normal));
    v_glow += fresnel(vec3(finish.y), facing, 0.0) * step(1e-6, finish.y) * 0.3 * ambient_beside;
#endif
    gl_Position = to_clip * vec4(v_position, 1.0);
}
