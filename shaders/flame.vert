// A flame's particle, as a point sprite. scene/fire.rs is its twin.
//
// SQUARES: it is an instance of a square instead, which may be of any size.

uniform mat4 to_clip;
// A column for each burner: its position, and what its light is multiplied by.
uniform mat4 burners;
uniform mat4 tints;
// In pixels: a sprite's radius one metre ahead, and the least that is drawn.
uniform vec2 radii;
// As Screen::defocus.
uniform vec2 defocus;
uniform vec3 eye;

in vec4 place;
in vec4 motion;

flat out vec3 v_radiance;

#ifdef SQUARES
// A pixel's size, where the screen's is 2.
uniform vec2 pixel;
in vec2 corner;
out vec2 v_corner;
#define PARTICLE gl_InstanceID
#else
#define PARTICLE gl_VertexID
#endif

void main() {
    float second = float(PARTICLE & 1), age = place.w;
    vec3 centre = mix(burners[0].xyz, burners[1].xyz, second) + place.xyz;
    gl_Position = to_clip * vec4(centre, 1.0);

    // It cools from white through orange and red to smoke. Its opacity rises and then falls.
    float heat = max(1.0 - age / motion.w, 1e-6);
    vec3 flame = vec3(safe_sqrt(heat), 0.62 * safe_pow(heat, 1.7), 0.3 * safe_pow(heat, 5.0));
    float opacity = min(age / 0.12, 1.0) * (1.0 - age);

    float ahead = max(gl_Position.w, 0.3);
    float radius = radii.x * (1.15 - 0.5 * age) / ahead;
    float blur = abs(defocus.x - defocus.y / ahead);
    float drawn = length(vec2(max(radius, radii.y), blur));
    // The depths are sharp, and the bowl would cut a hard edge in the blur. So it comes in front of that.
    float nearer = min(0.4 * blur, 0.6) / max(ahead, 2.0);
    gl_Position = to_clip * vec4(mix(centre, eye, nearer), 1.0);
#ifdef SQUARES
    v_corner = corner;
    gl_Position.xy += corner * drawn * pixel * gl_Position.w;
#else
    gl_PointSize = min(2.0 * drawn, 64.0);
#endif
    v_radiance = (0.33 * flame + 0.002 * (1.0 - heat)) * opacity * (radius * radius) / (drawn * drawn);
    v_radiance *= mix(tints[0].rgb, tints[1].rgb, second);
}
