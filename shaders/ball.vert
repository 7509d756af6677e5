// A mesh that covers a ball. The fragments find the true sphere behind it.

uniform mat4 to_clip;
// Centre and radius.
uniform vec4 ball;
// The mesh's size and turn.
uniform mat3 hull;
// How far the ball goes while the shutter is open. The mesh is drawn out along it.
uniform vec3 travel;

in vec3 position;

out vec3 v_position;

invariant gl_Position;

void main() {
    vec3 outward = hull * position;
    v_position = ball.xyz + outward + travel * 0.5 * sign(dot(outward, travel));
    gl_Position = to_clip * vec4(v_position, 1.0);
}
