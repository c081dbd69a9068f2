#include "views/edit/builder/kind_fields.hpp"

#include "core/circuits/registry.hpp"
#include "core/editing/links.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

#include <algorithm>
#include <utility>

namespace axon::views {

KindFields::KindFields(EditForm& form, Model model, const std::string& kind, std::optional<LayerSpec> layer)
    : QWidget(&form), model_(std::move(model)), layer_(std::move(layer)), kinds_{nullptr},
      rows_(new QFormLayout(this)) {
    QStringList names{EditForm::tr("Ordinary")};
    for (const Kind& known : circuitKinds()) {
        if (known.algorithm == model_.algorithm && (known.makeLayer != nullptr) == layer_.has_value()) {
            kinds_.push_back(&known);
            names << toQt(known.name);
        }
    }
    if (kinds_.size() == 1) {
        hide();
        return;
    }
    choice_ = form.addChoice(EditForm::tr("&Kind"), "kind", names,
                             std::max(0, static_cast<int>(names.indexOf(toQt(kind)))));
    rows_->setContentsMargins({});
    form.rows().addRow(QString(), this);
    connect(choice_, &QComboBox::currentIndexChanged, this, [this] { showKind(); });
    showKind();
}

std::string KindFields::kind() const {
    const Kind* chosen = choice_ == nullptr ? nullptr : kinds_.at(choice_->currentIndex());
    return chosen == nullptr ? "" : std::string(chosen->name);
}

void KindFields::showKind() {
    links_.clear();
    while (rows_->rowCount() > 0) {
        rows_->removeRow(0);
    }
    const Kind* chosen = kinds_.at(choice_->currentIndex());
    if (chosen == nullptr) {
        return;
    }
    rows_->addRow(new QLabel(toQt(chosen->meaning)));
    if (!layer_) {
        return;
    }
    layer_->kind = chosen->name;
    QWidget* previous = choice_;
    for (const ParamInfo* info : linksOfKind(chosen->name, model_.algorithm)) {
        const QString name = toQt(info->path).section('.', 1);
        auto* field = new QLineEdit(toQt(linkOf(model_, *layer_, *info)).replace(',', ", "));
        field->setObjectName("link_" + name);
        field->setPlaceholderText(EditForm::tr("names of layers"));
        field->setToolTip(toQt(info->meaning));
        field->setCursorPosition(0);
        rows_->addRow(name, field);
        setTabOrder(std::exchange(previous, field), field);
        links_.push_back({info, field, field->text()});
    }
}

void KindFields::setLinks(Model& model, const LayerSpec& layer) const {
    for (const LinkField& link : links_) {
        if (link.field->text() != link.before) {
            setLink(model, layer, *link.info, typedList(link.field->text()));
        }
    }
}

} // namespace axon::views
