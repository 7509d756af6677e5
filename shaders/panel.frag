// egui's colours are premultiplied, and are blended as they are encoded.

uniform sampler2D map;

in vec2 place;
in vec4 colour;

out vec4 pixel;

void main() {
    pixel = colour * texture(map, place);
}
