// A mesh again, at exactly the depths of surface.vert, with the wide lights at its vertices.

#include "point_lights.glsl"

uniform mat4 to_clip;
uniform mat4 placement;
uniform mat4 albedo_transform;
uniform vec4 albedo;

in vec3 position;
in vec3 normal;
in vec4 uvs;
in vec4 tint;

out vec3 v_position;
out vec3 v_normal;
out vec2 v_uv;
out vec3 v_albedo;
out vec3 v_light;

invariant gl_Position;

void main() {
    v_position = (placement * vec4(position, 1.0)).xyz;
    v_normal = mat3(placement) * normal;
    v_uv = vec2(dot(albedo_transform[0], uvs), dot(albedo_transform[1], uvs)) + albedo_transform[2].xy;
    v_albedo = albedo.rgb * tint.rgb;
    v_light = wide_light(v_position, v_normal);
    gl_Position = to_clip * vec4(v_position, 1.0);
}
