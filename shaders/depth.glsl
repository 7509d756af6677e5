// The depths of the frame, for passes that follow it.

uniform sampler2D depths;
// The distances of the near and the far plane.
uniform vec2 clip_range;

// How far along the line of sight the nearest thing at `uv` is.
float ahead(vec2 uv) {
    float depth = textureLod(depths, uv, 0.0).r;
    return clip_range.x * clip_range.y / mix(clip_range.y, clip_range.x, depth);
}
