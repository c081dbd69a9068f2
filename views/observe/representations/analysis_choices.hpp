#pragma once

#include "views/observe/representations/analyses.hpp"
#include "views/session/session.hpp"

#include <QWidget>

class QComboBox;
class QListWidget;
class QSpinBox;

namespace axon::views {

// The layer, the list of analyses, and the options of the chosen one. It follows the selection.
class AnalysisChoices : public QWidget {
    Q_OBJECT

public:
    AnalysisChoices(Session& session, QWidget* parent);

    // For the model that is open now.
    void listLayers();
    void choose(Analysis analysis);
    [[nodiscard]] AnalysisRequest request() const;

signals:
    void changed();

private:
    // With a label above it, and in sight only for the given analyses.
    void addOption(const QString& label, QWidget* field, const std::vector<Analysis>& analyses);
    QComboBox* makeCombo(const char* name, const QStringList& items = {});
    QSpinBox* makeComponentBox(const char* name, int component);
    void followSelection();
    void showLayer(size_t layer);

    Session& session_;
    QListWidget* analyses_;
    QComboBox* layer_;
    QSpinBox* across_;
    QSpinBox* up_;
    QComboBox* metric_;
    QComboBox* linkage_;
    QComboBox* path_;
    QComboBox* source_;
    std::optional<size_t> shownLayer_;
};

} // namespace axon::views
