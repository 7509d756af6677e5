// The share of a surface's light that is left with one caster near. The blend multiplies by it.
//
// CONTACT: a soft round shadow instead.  CUE: the caster is the cue, and `lamp_mask` marks
// the lamp that it hides.  CROWD: other balls have shaded the patch, so some light is already gone.
// SHEEN: the lamps count by what the cloth returns of each towards the eye.
// MOVING: the ball's shadow is the mean of those at several moments.

#include "colour.glsl"
#include "lamps.glsl"
#include "casters.glsl"
#include "material.glsl"

uniform vec3 ambient_above;
uniform vec3 eye;
uniform vec3 cloth_albedo;
uniform vec3 cloth_sheen;
uniform vec4 bed;
uniform vec4 lamp_mask;

in vec3 v_position;
in vec3 v_normal;
flat in vec4 v_caster;
flat in vec3 v_albedo;
flat in vec3 v_travel;
#ifdef CROWD
flat in mat4 v_earlier;
#endif

out vec4 colour;

#if defined(CONTACT)

void main() {
    vec3 to = (v_caster.xyz - v_position) / v_caster.w;
    // Under a ball in the air the same shade is spread wider, as `contact_reach` in shadows.rs has it.
    float spread = 1.0 + 0.15 * max(to.z - 1.0, 0.0);
    float near = (1.0 - smoothstep(0.25, 1.7, length(to.xy) / spread)) * smoothstep(-0.5, 0.8, to.z);
    colour = vec4(vec3(1.0 - 0.9 * near / (spread * spread)), 1.0);
}

#elif defined(CUE)

void main() {
    vec3 normal = safe_normalize(v_normal);
    vec3 lit = ambient_above;
    Glimpse hidden = Glimpse(vec3(0.0), 0.0, vec3(0.0));
    for (int lamp = 0; lamp < LAMPS; lamp++) {
        Glimpse seen = glimpse(lamp, v_position);
        vec3 light = seen.light * max(dot(normal, seen.direction), 0.0);
        lit += light;
        hidden.direction += seen.direction * lamp_mask[lamp];
        hidden.spread += seen.spread * lamp_mask[lamp];
        hidden.light += light * lamp_mask[lamp];
    }
    // The level patch runs on past the cushions, where only what is raised takes a shadow.
    vec2 beyond = abs(v_position.xy) - bed.xy;
    float is_there = max(step(max(beyond.x, beyond.y), 0.02), step(1e-4, v_position.z));
    colour = vec4(1.0 - is_there * cue_cover(v_position, hidden) * hidden.light / max(lit, 1e-6), 1.0);
}

#else

#ifdef MOVING
const int MOMENTS = 4;
#else
const int MOMENTS = 1;
#endif

void main() {
    vec3 normal = safe_normalize(v_normal);
    vec3 view = safe_normalize(eye - v_position);
    vec3 lit = vec3(0.0), level = vec3(0.0);
    Glimpse seen[LAMPS];
    for (int lamp = 0; lamp < LAMPS; lamp++) {
        seen[lamp] = glimpse(lamp, v_position);
        level += seen[lamp].light * seen[lamp].direction.z;
        seen[lamp].light *= max(dot(normal, seen[lamp].direction), 0.0);
#ifdef SHEEN
        float sheen = sheen_lobe(normal, view, seen[lamp].direction) - sheen_albedo(abs(dot(normal, view)));
        seen[lamp].light *= max(1.0 + sheen * cloth_sheen / (cloth_albedo + 0.3 * cloth_sheen + 1e-4), 0.1);
#endif
#ifdef CROWD
        for (int index = 0; index < 4; index++) {
            seen[lamp].light *= 1.0 - ball_cover(v_position, seen[lamp], v_earlier[index]);
        }
#endif
        lit += seen[lamp].light;
    }
    vec3 ambient = ambient_above + level * cloth_albedo * 0.5 * (1.0 - normal.z);

    vec3 lost = vec3(0.0);
    for (int moment = 0; moment < MOMENTS; moment++) {
        vec3 to = v_caster.xyz - v_position;
#ifdef MOVING
        to += v_travel * ((float(moment) + 0.5) / float(MOMENTS) - 0.5);
#endif
        float squared = dot(to, to);
        vec3 towards = to * safe_inversesqrt(squared);
        float sine_squared = min(v_caster.w * v_caster.w / squared, 1.0);
        float cone = chord(sine_squared);
        for (int lamp = 0; lamp < LAMPS; lamp++) {
            lost += seen[lamp].light * eclipse(distance(seen[lamp].direction, towards), cone, seen[lamp].spread);
        }
        // The ball hides some of the room, and shows its own underside instead: lit by the cloth
        // below, and further out by the lamps. This fades to nothing at 3.2 radii.
        float form = sine_squared * max(dot(normal, towards), 0.0) * smoothstep(0.098, 0.25, sine_squared);
        float aside = 1.0 - max(towards.z, 0.0);
        vec3 underside = v_albedo * level * (cloth_albedo * (0.1 + 0.7 * aside) + 0.2 * aside * aside);
        lost += form * (ambient - underside);
    }
    // The share that is left is relative, so the underside may not brighten a deep shadow by much.
    colour = vec4(clamp(1.0 - lost / float(MOMENTS) / max(lit + ambient, 1e-6), 0.0, 1.2), 1.0);
}

#endif
