// How much of a lamp a ball or the cue hides. It needs lamps.glsl.
//
// A lamp and a ball each fill a cone, and the shadow is the overlap of the two. So its edge is
// sharp where the ball is near, and wide where it is far.

// The ends of the cue's axis, each with its radius. With no cue they are tiny and far away.
uniform vec4 cue_tip;
uniform vec4 cue_butt;

// The share of a disc of radius `under` that one of radius `over` covers, `apart` from it.
float eclipse(float apart, float over, float under) {
    float full = min(1.0, over * over / (under * under));
    float depth = clamp((over + under - apart) / (2.0 * min(over, under)), 0.0, 1.0);
    return full * depth * depth * (3.0 - 2.0 * depth);
}

// The radius, as a chord of the unit sphere, of the cone whose sine squared is given.
float chord(float sine_squared) {
    return safe_sqrt(2.0 - 2.0 * safe_sqrt(1.0 - sine_squared)) + 1e-6;
}

float ball_cover(vec3 point, Glimpse seen, vec4 sphere) {
    vec3 to = sphere.xyz - point;
    float nearness = safe_inversesqrt(dot(to, to));
    float sine = sphere.w * nearness;
    return eclipse(distance(seen.direction, to * nearness), chord(sine * sine), seen.spread);
}

// The point of the cue's axis that a ray passes nearest to, from the ray's start, and its radius.
vec4 passed_cue(vec3 from, vec3 ray) {
    vec4 axis = cue_butt - cue_tip;
    vec4 tip = cue_tip - vec4(from, 0.0);
    vec3 across = axis.xyz - ray * dot(axis.xyz, ray);
    return tip + axis * clamp(-dot(tip.xyz, across) / max(dot(across, across), 1e-8), 0.0, 1.0);
}

float cue_cover(vec3 point, Glimpse seen) {
    vec4 nearest = passed_cue(point, seen.direction);
    float reach = max(dot(nearest.xyz, seen.direction), 1e-3);
    float apart = length(nearest.xyz - seen.direction * reach);
    // A strip over a disc: the difference of the shares on one side of each of its edges.
    vec2 edges = smoothstep(-1.15, 1.15, (apart + vec2(nearest.w, -nearest.w)) / (seen.spread * reach));
    return edges.x - edges.y;
}
