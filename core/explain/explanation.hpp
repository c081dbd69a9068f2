#pragma once

#include "core/explain/reading.hpp"

#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace axon {

// A number, what it is, and what it is made of.
struct Term {
    enum class Tone { Plain, Excitatory, Inhibitory, Signed, Modulatory };

    std::string label;
    double value = std::numeric_limits<double>::quiet_NaN(); // NaN for a mere heading
    std::string how;                                         // where the value comes from, in words
    Tone tone = Tone::Plain;
    std::vector<Term> parts;
    std::optional<size_t> path; // that it stands for
    std::optional<int> sender;  // with `path`: the synapse from this unit

    // Null if no part's label starts so.
    [[nodiscard]] const Term* find(std::string_view labelStart) const;
};

// A weight change as a function of co-activity, and where a synapse is on it.
struct LearningCurve {
    struct Point {
        double coactivity = 0;
        double change = 0;
    };

    std::string name;
    std::vector<Point> points;
    Point reached;
};

// A quantity in each cycle of the trial so far.
struct TimeCourse {
    std::string name;
    std::string lane; // the label of its axis; those with the same one share it
    int firstCycle = 0;
    std::vector<double> values;
};

struct Explanation : Reading {
    std::string title;
    std::string sentence;
    std::string note; // what is missing or provisional, and why
    Term sections;
    std::vector<LearningCurve> curves;
    std::vector<TimeCourse> courses;
};

} // namespace axon
