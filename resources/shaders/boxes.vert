#version 330 core
// One instance of the cube for each unit. Its place follows from its number, as in LayerPlace::unitBox.

in vec4 corner; // in a cube from 0 to 1, and the face's brightness

uniform mat4 toClip;
uniform sampler2D units; // colour, and share of the full height
uniform vec3 origin;
uniform int firstTexel;
uniform vec2 pictureShape;
uniform vec2 poolShape;
uniform float cell;
uniform float poolGap;
uniform float unitShare;
uniform float boxHeight;

flat out vec3 colour;

void main() {
    int columns = int(pictureShape.x);
    ivec2 place = ivec2(gl_InstanceID % columns, gl_InstanceID / columns);
    int texel = firstTexel + gl_InstanceID;
    vec4 unit = texelFetch(units, ivec2(texel & 2047, texel >> 11), 0);
    vec2 centre = (vec2(place) + 0.5) * cell + vec2(place / ivec2(poolShape)) * poolGap;
    // A unit with no value has no height, and shrinks to nothing.
    vec2 offset = (corner.xz - 0.5) * cell * unitShare * sign(unit.a);
    vec3 position = vec3(centre.x + offset.x, corner.y * unit.a * boxHeight, offset.y - centre.y);
    gl_Position = toClip * vec4(origin + position, 1.0);
    colour = unit.rgb * corner.w;
}
