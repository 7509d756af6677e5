// A finished picture on to a larger one.

uniform sampler2D source;

in vec2 v_uv;

out vec4 colour;

void main() {
    colour = textureLod(source, v_uv, 0.0);
}
