#version 330 core
// The slab under a layer's units.

in vec4 corner; // in a cube from 0 to 1, and the face's brightness

uniform mat4 toClip;
uniform vec3 low;
uniform vec3 high;
uniform vec3 origin;

out vec2 fromOrigin; // to the right and to the back
flat out float brightness;

void main() {
    vec3 position = mix(low, high, corner.xyz);
    gl_Position = toClip * vec4(position, 1.0);
    fromOrigin = vec2(position.x - origin.x, origin.z - position.z);
    brightness = corner.w;
}
