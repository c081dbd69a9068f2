#include "views/session/files/output_guard.hpp"

#include "core/document/contents.hpp"
#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/session.hpp"

namespace axon::views {

void checkOutputOf(const Document& document, const std::filesystem::path& file, OutputKind kind) {
    checkOutput(file, kind, filesReadBy(document.setup()));
}

bool mayWriteOutput(Session& session, const std::filesystem::path& file, OutputKind kind) {
    try {
        checkOutputOf(session.document(), file, kind);
        return true;
    } catch (const InputError& error) {
        session.report(Severity::Error, toQt(error.what()));
        return false;
    }
}

} // namespace axon::views
