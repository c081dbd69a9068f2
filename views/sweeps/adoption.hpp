#pragma once

#include "core/experiments/sweep.hpp"

#include <QStringList>

namespace axon::views {

class Session;

// Gives the open model a setting's values as one step of the undo stack, in place of those of an earlier
// setting. Returns the sheets and options that still override them. On an InputError nothing has changed.
QStringList adoptSetting(Session& session, const Sweep& sweep, size_t setting);

// Whether `now` is the sweep's own set-up, but for its epochs and a setting that was adopted.
bool isSweptSetup(const Setup& now, const Sweep& sweep);

} // namespace axon::views
