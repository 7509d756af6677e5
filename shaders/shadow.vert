// A patch of the table that one ball or the cue may shade.

uniform mat4 to_clip;

in vec3 position;
in vec3 normal;
// A ball's centre and radius, its mean albedo, and how far it goes while the shutter is open.
in vec4 caster;
in vec3 caster_albedo;
in vec3 travel;
// The nearest balls whose shadows have been drawn already.
in mat4 earlier;

out vec3 v_position;
out vec3 v_normal;
flat out vec4 v_caster;
flat out vec3 v_albedo;
flat out vec3 v_travel;
#ifdef CROWD
flat out mat4 v_earlier;
#endif

void main() {
    v_position = position;
    v_normal = normal;
    v_caster = caster;
    v_albedo = caster_albedo;
    v_travel = travel;
#ifdef CROWD
    v_earlier = earlier;
#endif
    // Clear of the surface and of the lines drawn on it.
    gl_Position = to_clip * vec4(position + normal * 4e-4, 1.0);
}
