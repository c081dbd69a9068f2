#include "views/base/magnification.hpp"

#include <atomic>

namespace axon::views {
namespace {

std::atomic<double> present = 1;

} // namespace

double magnification() {
    return present;
}

void setMagnification(double factor) {
    present = factor;
}

} // namespace axon::views
