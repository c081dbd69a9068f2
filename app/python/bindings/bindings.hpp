#pragma once

// What the sources of the module `_core` share. Checks, locking and documentation are in the Python around it.

#include "app/python/bindings/arrays.hpp"
#include "core/formats/error.hpp"
#include "core/sim/log.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <pybind11/stl/filesystem.h>

#include <functional>

namespace axon::python {

void bindSimulation(py::module_& module);
void bindSweep(py::module_& module);

// Lets other Python threads run meanwhile.
void withoutGil(const std::function<void()>& work);

// A file's name in a message need not be UTF-8.
py::str textOf(const std::string& text);
py::list messagesOf(const Warnings& warnings);
// (column names, a copy of the rows, row labels)
py::tuple copyOf(const Log& log);

} // namespace axon::python
