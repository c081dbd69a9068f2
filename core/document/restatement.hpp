#pragma once

#include "core/model/setup.hpp"
#include "core/params/report.hpp"

namespace axon {

// A set-up of the window, as options over the files that are on the disk.
struct Restatement {
    SetupRequest request;
    std::string obstacle; // why no options give this set-up; empty if some do
    bool savingHelps = false;
};

// `files` would open the saved model as it is used now, `shown` is the set-up with its unsaved edits, and
// `params` is of its network. Edits of rules become single settings. It reads the files, and throws an
// InputError if it cannot.
Restatement restate(SetupRequest files, const Setup& shown, const ParamReport& params);

} // namespace axon
