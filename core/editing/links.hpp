#pragma once

#include "core/model/model.hpp"
#include "core/params/param_info.hpp"

// Parameters and options that name layers. Several names are joined by commas.
namespace axon {

// The parameters of a kind of layer that name layers.
std::vector<const ParamInfo*> linksOfKind(std::string_view kind, std::string_view algorithm);
// The parameter's value in this layer, from its default and the rules that always apply.
std::string linkOf(const Model& model, const LayerSpec& layer, const ParamInfo& link);
// Adds a rule for this layer alone, or changes its last one, unless the value is already so.
void setLink(Model& model, const LayerSpec& layer, const ParamInfo& link, const std::string& names);

// After a layer of `before` has been renamed, or removed if `to` is empty: updates the rules, blocks and
// the task, and spells out the defaults that named it.
void renameInLinks(Model& model, const Model& before, const std::string& from, const std::string& to);

} // namespace axon
