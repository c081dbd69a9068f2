#pragma once

#include "core/formats/error.hpp"

namespace axon {

// What to do with stored results of other settings or data.
enum class Changes { Refuse, Allow };

// Thrown to refuse them. Each program adds how its user allows the change.
class ChangedSettings : public InputError {
public:
    using InputError::InputError;
};

} // namespace axon
