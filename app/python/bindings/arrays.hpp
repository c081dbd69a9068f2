#pragma once

// Arrays cross by Python's buffer protocol. pybind11's own NumPy layer reads NumPy's structs, which differ
// between NumPy 1 and 2.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <span>

namespace axon::python {

namespace py = pybind11;

// The numbers of an array, in row-major order. It is made and destroyed under the GIL.
template <class Number>
class ArrayView {
public:
    explicit ArrayView(py::handle array)
        : buffer_(py::buffer(py::module_::import("numpy").attr("ascontiguousarray")(
                                 array, py::format_descriptor<Number>::format()))
                      .request()) {}

    [[nodiscard]] const std::vector<py::ssize_t>& shape() const { return buffer_.shape; }
    [[nodiscard]] std::span<const Number> values() const {
        return {static_cast<const Number*>(buffer_.ptr), static_cast<size_t>(buffer_.size)};
    }
    [[nodiscard]] std::vector<Number> copy() const { return {values().begin(), values().end()}; }

private:
    py::buffer_info buffer_;
};

// A new array with a copy of the values; flat if no shape is given.
template <class Number>
py::object arrayOf(std::span<const Number> values, const std::vector<size_t>& shape = {}) {
    const py::object array =
        py::module_::import("numpy").attr("empty")(values.size(), py::format_descriptor<Number>::format());
    std::ranges::copy(values, static_cast<Number*>(py::buffer(array).request(true).ptr));
    return shape.empty() ? array : array.attr("reshape")(shape);
}

} // namespace axon::python
