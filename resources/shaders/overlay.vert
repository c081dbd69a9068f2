#version 330 core
// Stretches the top of the cube over the whole view, in front of all else.

in vec4 corner;
out vec2 place;

void main() {
    place = corner.xz;
    gl_Position = vec4(2.0 * corner.x - 1.0, 1.0 - 2.0 * corner.z, -0.999, 1.0);
}
