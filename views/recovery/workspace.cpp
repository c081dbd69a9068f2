#include "views/recovery/workspace.hpp"

#include "views/document/document.hpp"
#include "views/document/document_files.hpp"
#include "views/document/engine_link.hpp"
#include "views/session/session.hpp"

#include <algorithm>
#include <cmath>

namespace axon::views {

Workspace workspaceOf(const Session& session, const DocumentFiles& files) {
    const Document& document = session.document();
    return {.file = document.model().file,
            .isNew = files.file().empty(),
            .isModified = files.isModified(),
            .isHeir = document.findChild<EngineLink*>()->isHeir(),
            .name = document.model().name,
            .contents = document.contents(),
            .extras = document.extras(),
            .seed = session.frame()->seed};
}

bool areAlike(const std::shared_ptr<const Table>& one, const std::shared_ptr<const Table>& other) {
    if (one == other || !one || !other) {
        return one == other;
    }
    const auto isSameNumber = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
    return std::ranges::equal(one->columns, other->columns, [&](const Column& a, const Column& b) {
        return a.name == b.name && a.type == b.type && a.shape == b.shape && a.texts == b.texts &&
               std::ranges::equal(a.numbers, b.numbers, isSameNumber);
    });
}

bool areAlike(const Contents& one, const Contents& other) {
    return one.bytes == other.bytes && areAlike(one.patterns, other.patterns) &&
           areAlike(one.loadedPatterns, other.loadedPatterns);
}

Stored matchWithDisk(Workspace& workspace, Warnings& warnings) {
    if (workspace.isNew) {
        return {}; // with no bytes, so that all of it counts as unsaved
    }
    Stored stored{.file = workspace.file, .bytes = bytesOnDisk(workspace.file)};
    try {
        Warnings ofUnusedTable;
        stored = readAgain({.file = workspace.file}, ofUnusedTable);
    } catch (const InputError&) {
        stored.patterns = nullptr; // the workspace does without them, and can be saved over them
    }
    if (areAlike(stored.patterns, workspace.contents.patterns)) {
        workspace.contents.patterns = stored.patterns;
    }
    const bool differs =
        stored.bytes != workspace.contents.bytes || stored.patterns != workspace.contents.patterns;
    if (differs && (!workspace.isModified || stored.bytes != workspace.bytesOnDisk)) {
        warnings.push_back({{workspace.file.string()},
                            "this model or its patterns have changed since; the earlier version is open as "
                            "unsaved changes, and Save Model would replace the later one"});
    }
    return stored;
}

} // namespace axon::views
