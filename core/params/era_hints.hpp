#pragma once

#include "core/params/param_owners.hpp"
#include "core/params/rule.hpp"

// What to say of a name or a value that was meant for another algorithm. Each is empty if there is nothing.
namespace axon {

// To follow `unknown parameter "PATH"`: whose it is, and its counterpart here. `value` may be empty.
std::string foreignNameHint(const ParamOwners& owners, std::string_view path, std::string_view value = {});
// A whole warning, for a value that makes sense only in another era's units.
std::string foreignUnitsWarning(const ParamOwners& owners, const ParamInfo& info, double value);
// To follow the message about a kind that `algorithm` lacks, or about a selector that matches nothing.
std::string foreignKindHint(std::string_view algorithm, std::string_view kind);
std::string foreignSelectorHint(std::string_view algorithm, std::string_view selector);

// Throws an InputError if these settings of one sheet were written for another algorithm.
void refuseForeignSheet(const ParamOwners& owners, const std::vector<const Setting*>& settings);

} // namespace axon
