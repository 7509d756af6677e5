// A spark's quad, already on the screen.

in vec3 position;
in vec4 place;
in vec3 radiance;

out vec4 v_place;
out vec3 v_radiance;

void main() {
    v_place = place;
    v_radiance = radiance;
    gl_Position = vec4(position, 1.0);
}
