#pragma once

#include <string>
#include <vector>

namespace axon {

// A channel's conductance as a function of what opens it, and where a unit is on that.
struct ChannelCurve {
    struct Point {
        double x = 0;
        double conductance = 0;
    };
    struct Line {
        std::string name;
        std::vector<Point> points;
    };

    std::string name;
    std::string sentence;
    std::string gatedBy;        // the unit variable along x
    bool isVoltageGated = true; // if so, x is a potential from 0 to 1
    std::string variable;       // the unit variable that holds its conductance
    std::string measure;        // what the lines' heights are

    std::string strengthParam; // 0 switches it off
    float strength = 0;
    float usualStrength = 0; // the lines have this while it is off

    std::vector<Line> lines;
    Point reached;            // on the first line, at the unit's x
    double conductance = 0;   // the unit's own
    bool lagsItsLine = false; // its gates take time, and `conductance` is on the lines' scale

    [[nodiscard]] bool isOn() const { return strength > 0; }
};

} // namespace axon
