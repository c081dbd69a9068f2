#pragma once

#include "core/model/setup.hpp"
#include "core/params/param_owners.hpp"
#include "core/tasks/task.hpp"

namespace axon {

std::span<const Algorithm* const> allAlgorithms();
// Before any model is read or any thread started. Keeps the reference.
void registerAlgorithm(const Algorithm& algorithm);
// For an unknown name, the first gives null and the second throws an InputError.
const Algorithm* algorithmNamed(std::string_view name);
const Algorithm& findAlgorithm(const std::string& name, const Place& place = {});

// The two things that a set-up describes.
NetworkSpec networkSpecOf(const Setup& setup);
std::unique_ptr<Task> makeTask(const Setup& setup, Warnings& warnings);

bool buildsSameNetwork(const Setup& one, const Setup& other);
// Whether a task made for the one serves the other.
bool feedsAlike(const Setup& one, const Setup& other);

// Every algorithm's parameters, as a model of this one sees them.
ParamOwners ownersOf(const Model& model);

// False for an unknown name too.
bool algorithmSpikes(std::string_view name);

// The columns of its tables that steer rows or are reported by measures.
std::vector<std::string> otherColumnsOf(const Model& model);

} // namespace axon
