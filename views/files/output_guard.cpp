#include "views/files/output_guard.hpp"

#include "views/common/text.hpp"
#include "views/document/contents.hpp"
#include "views/document/document.hpp"
#include "views/session/session.hpp"

namespace axon::views {

void checkOutputOf(const Document& document, const std::filesystem::path& file, OutputKind kind) {
    checkOutput(file, kind, filesReadBy(setupOf(document.model(), document.contents(), document.extras())));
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
