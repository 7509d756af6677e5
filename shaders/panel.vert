// A vertex of egui's, in points from the top left corner of the page.

uniform vec2 points;

in vec2 position;
in vec2 uv;
in vec4 tint;

out vec2 place;
out vec4 colour;

void main() {
    place = uv;
    colour = tint;
    gl_Position = vec4((position / points * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}
