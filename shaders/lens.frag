// Fills the gaps between the images that a few samples of the lens leave of what is out of focus.

#include "depth.glsl"

uniform sampler2D source;
// The gaps' width in pixels for a point at infinity, and the distance that is sharp.
uniform vec2 lens;

in vec2 v_uv;

out vec4 colour;

float gap(vec2 uv) {
    return min(lens.x * abs(1.0 - lens.y / ahead(uv)), 12.0);
}

void main() {
    const int TAPS = 16;
    const float GOLDEN_ANGLE = 2.399963;
    vec2 pixel = 1.0 / vec2(textureSize(source, 0));
    float own = gap(v_uv);
    vec4 sum = vec4(textureLod(source, v_uv, 0.0).rgb, 1.0);
    for (int tap = 0; tap < TAPS; tap++) {
        float angle = GOLDEN_ANGLE * float(tap);
        float reach = own * safe_sqrt((float(tap) + 1.0) / float(TAPS));
        vec2 uv = v_uv + vec2(cos(angle), sin(angle)) * reach * pixel;
        // What is sharp does not spread.
        sum += vec4(textureLod(source, uv, 0.0).rgb, 1.0) * clamp(gap(uv) - reach + 1.0, 0.0, 1.0);
    }
    colour = vec4(sum.rgb / sum.a, 1.0);
}
