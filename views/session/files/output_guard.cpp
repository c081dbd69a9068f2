#include "views/session/files/output_guard.hpp"

#include "views/base/text.hpp"
#include "views/session/document/document.hpp"
#include "views/session/session.hpp"

namespace axon::views {

void checkOutputOf(const Document& document, const std::filesystem::path& file, OutputKind kind) {
    checkOutput(file, kind, filesReadBy(document.setup()));
}

void saveOutput(Session& session, const std::filesystem::path& file,
                const std::function<void(const std::filesystem::path&)>& write) {
    session.attempt([&] {
        checkOutputOf(session.document(), file, OutputKind::Other);
        write(file);
        session.report(Severity::Note, QObject::tr("Saved %1").arg(toQt(file.string())));
    });
}

} // namespace axon::views
