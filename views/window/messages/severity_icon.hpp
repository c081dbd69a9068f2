#pragma once

#include "views/base/theme.hpp"
#include "views/session/session.hpp"

namespace axon::views {

inline QIcon severityIcon(Severity severity) {
    if (severity == Severity::Note) {
        return themedIcon("note");
    }
    return themedIcon(severity == Severity::Warning ? "warning" : "error");
}

} // namespace axon::views
