#include "core/editing/structure.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/model_forms.hpp"

#include <QFormLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <fmt/core.h>

namespace axon::views {
namespace {

// A spreadsheet's row has tabs where its column has line ends.
std::vector<std::string> typedLabels(QString text, const LayerSpec& layer) {
    std::vector<std::string> labels;
    for (const QString& line : text.replace('\t', '\n').split('\n')) {
        labels.push_back(line.simplified().toStdString());
    }
    while (!labels.empty() && labels.back().empty()) {
        labels.pop_back();
    }
    if (std::ssize(labels) > layer.shape.size()) {
        throw InputError({}, fmt::format("there are {} labels, and {} has only {} units", labels.size(),
                                         layer.name, layer.shape.size()));
    }
    labels.resize(labels.empty() ? 0 : layer.shape.size());
    return labels;
}

} // namespace

void askForLabels(Document& document, size_t layer, QWidget* parent) {
    const LayerSpec& old = document.model().layers.at(layer);
    auto* form = new EditForm(document, EditForm::tr("Label Units"), parent);
    QLabel* note = plainLabel(form);
    note->setWordWrap(true);
    note->setText(EditForm::tr("A line for each of the %1 units of %2, from the left of the front row. You can "
                               "paste a row or a column of a spreadsheet.")
                      .arg(countText(old.shape.size()), toQt(old.name)));
    auto* text = new QPlainTextEdit(toQtList(old.labels).join('\n'), form);
    text->setObjectName("labels");
    text->setAccessibleName(EditForm::tr("Labels"));
    text->setTabChangesFocus(true);
    form->rows().addRow(note);
    form->rows().addRow(text);
    text->setFocus();
    form->ask([=](Document::Draft& draft) {
        LayerSpec changed = draft.model.layers.at(layer);
        changed.labels = typedLabels(text->toPlainText(), changed);
        changeLayer(draft.model, draft.patterns, layer, changed);
    });
}

} // namespace axon::views
