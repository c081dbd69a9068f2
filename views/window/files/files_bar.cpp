#include "views/window/files/files_bar.hpp"

#include "views/base/text.hpp"
#include "views/session/files/model_opener.hpp"

namespace axon::views {

FilesBar::FilesBar(const ModelOpener& opener, QWidget* parent) : QLabel(parent) {
    setObjectName("filesInUse");
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setMinimumWidth(1); // a long name must not widen the window
    setContentsMargins(8, 4, 8, 4);
    setBackgroundRole(QPalette::AlternateBase);
    setAutoFillBackground(true);
    connect(&opener, &ModelOpener::filesChanged, this, [this, &opener] { showFiles(opener); });
    hide();
}

void FilesBar::showFiles(const ModelOpener& opener) {
    const SetupRequest request = opener.files();
    QStringList parts;
    QStringList paths;
    const auto add = [&](const QString& form, const std::filesystem::path& file) {
        if (!file.empty()) {
            parts << form.arg(toQt(file.filename().string()));
            paths << toQt(file.string());
        }
    };
    add(tr("Weights: %1"), request.weights);
    add(tr("Patterns: %1"), request.patterns);
    for (const auto& sheet : request.sheets) {
        add(tr("Sheet: %1"), sheet);
    }
    for (const auto& set : request.paramSets) {
        parts << tr("Set: %1").arg(toQt(set));
    }
    setText(parts.join("   ·   "));
    setToolTip(plainTooltip((paths << tr("To stop using one: File ▸ Back to the Model's Own")).join('\n')));
    setVisible(!parts.empty());
}

} // namespace axon::views
