#pragma once

#include <string>

namespace axon {

// A column that a layer or a task adds to the logs. An epoch's value is the mean of the trials that have one.
struct Measure {
    std::string name;
    double value = 0;     // NaN for none
    bool isCount = false; // then an epoch's value is their sum
};

} // namespace axon
