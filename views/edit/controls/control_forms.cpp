#include "views/edit/controls/control_forms.hpp"

#include "core/editing/aids.hpp"
#include "core/editing/structure.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/formats/typed_numbers.hpp"
#include "core/model/controls.hpp"
#include "views/base/action_button.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/params/param_tree.hpp"
#include "views/session/session.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QStringListModel>

#include <algorithm>
#include <cmath>

namespace axon::views {
namespace {

bool suitsControl(const ParamState* param) {
    return param != nullptr && (isNumeric(*param->info) || param->info->type == ParamInfo::Type::Switch);
}

// From 0 or thereabouts to twice the present value, within what the parameter takes.
std::pair<double, double> proposedEnds(const ParamState& param) {
    const Range& range = param.info->range;
    const double value = parseDouble(param.value).value_or(0);
    const double reach = value == 0 ? 1 : 2 * std::abs(value);
    double least = std::max(range.min, value < 0 ? -reach : 0);
    if (!range.contains(least)) {
        least += (value - least) / 10;
    }
    return {least, std::isfinite(range.max) && range.max <= 1
                       ? range.max
                       : std::min(range.max, std::max(reach, least + reach / 2))};
}

std::string typedEnd(const QLineEdit* field) {
    const std::optional<double> number = parseDouble(plainSpelling(field->text().toStdString()));
    if (!number || !std::isfinite(*number)) {
        throw InputError({}, "a slider needs a number for each of its ends");
    }
    return formatNumber(*number);
}

struct ControlFields {
    std::shared_ptr<const ParamReport> report;
    QComboBox* selector;
    QLineEdit* path;
    QLabel* meaning;
    QLineEdit* name;
    QLineEdit* least;
    QLineEdit* most;
    QLineEdit* description;

    [[nodiscard]] const ParamState* param() const {
        return findParam(*report, selector->currentText().toStdString(), path->text().trimmed().toStdString());
    }

    void propose() const {
        const ParamState* found = param();
        const bool isSlider = found != nullptr && isNumeric(*found->info);
        meaning->setText(found != nullptr
                             ? describeParam(*found)
                             : EditForm::tr("A number gets a slider, and what is on or off a switch."));
        name->setPlaceholderText(found != nullptr ? toQt(found->info->path).section('.', -2) : QString());
        least->setEnabled(isSlider);
        most->setEnabled(isSlider);
        const auto ends = isSlider ? proposedEnds(*found) : std::pair(std::nan(""), std::nan(""));
        least->setText(numberText(ends.first));
        most->setText(numberText(ends.second));
    }

    [[nodiscard]] Recipe recipe() const {
        const ParamState* found = param();
        if (!suitsControl(found)) {
            throw InputError({}, "choose a parameter that is a number, or on or off");
        }
        const QString title = name->text().simplified();
        Recipe control{.type = (title.isEmpty() ? name->placeholderText() : title).toStdString()};
        control.set("param", selector->currentText().toStdString() + ":" + found->info->path);
        if (isNumeric(*found->info)) {
            control.set("min", typedEnd(least));
            control.set("max", typedEnd(most));
        }
        if (found->info->type == ParamInfo::Type::Integer) {
            control.set("step", "1");
        }
        if (const QString text = description->text().simplified(); !text.isEmpty()) {
            control.set("description", text.toStdString());
        }
        return control;
    }
};

void askForControl(Session& session, QWidget* parent) {
    auto* form = new EditForm(session.document(), EditForm::tr("Add Control"), parent);
    ControlFields fields{.report = session.frame()->params};
    const QStringList selectors = selectorsIn(*fields.report);
    const QString selected = selectorOf(fields.report->elements.at(session.selected().value_or(0)).tags);
    fields.selector = form->addChoice(EditForm::tr("&Acts on"), "selector", selectors,
                                      std::max(0, static_cast<int>(selectors.indexOf(selected))));
    fields.path =
        form->addText(EditForm::tr("&Parameter"), "path", {}, EditForm::tr("type any part of its name"));
    fields.meaning = wrappingLabel(form);
    fields.meaning->setAlignment(Qt::AlignTop);
    fields.meaning->setFixedHeight(4 * form->fontMetrics().lineSpacing());
    form->rows().addRow(QString(), fields.meaning);
    fields.name = form->addText(EditForm::tr("&Name"), "name", {});
    fields.least = form->addText(EditForm::tr("&From"), "min", {});
    fields.most = form->addText(EditForm::tr("&To"), "max", {});
    fields.description =
        form->addText(EditForm::tr("&Description"), "description", {}, EditForm::tr("optional"));
    auto* paths = new QStringListModel(form);
    fields.path->setCompleter(completerOf(paths, form));
    const auto offerPaths = [fields, paths] {
        const std::string selector = fields.selector->currentText().toStdString();
        QStringList known = pathsFor(*fields.report, selector);
        known.removeIf([&](const QString& path) {
            return !suitsControl(findParam(*fields.report, selector, path.toStdString()));
        });
        paths->setStringList(known);
        fields.propose();
    };
    offerPaths();
    QObject::connect(fields.selector, &QComboBox::currentIndexChanged, form, offerPaths);
    QObject::connect(fields.path, &QLineEdit::textChanged, form, [fields] { fields.propose(); });
    fields.path->setFocus();
    form->ask([fields](Document::Draft& draft) {
        draft.model.controls.push_back(fields.recipe());
        checkModel(draft.model);
        checkControls(draft.model, *fields.report);
    });
}

} // namespace

QMenu* makeControlsMenu(Session& session, QWidget* parent) {
    auto* menu = new QMenu(EditForm::tr("Sli&ders and Switches"), parent);
    QAction* add = makeAction(menu, QString("addControl"), EditForm::tr("&Add…"), {},
                              [&session, parent] { askForControl(session, parent->window()); });
    QAction* remove =
        makeAction(menu, QString("removeControl"), EditForm::tr("&Remove…"), {}, [&session, parent] {
            auto* form = new EditForm(session.document(), EditForm::tr("Remove Control"), parent->window());
            const QComboBox* name =
                form->addChoice(EditForm::tr("&Control"), "name",
                                toQtList(session.document().model().controls, &Recipe::type), 0);
            form->ask([name](Document::Draft& draft) {
                removeControl(draft.model, name->currentText().toStdString());
            });
        });
    menu->addActions({add, remove});
    const auto enable = [&session, add, remove] {
        add->setEnabled(session.isOpen());
        remove->setEnabled(!session.document().model().controls.empty());
    };
    enable();
    QObject::connect(&session.document(), &Document::changed, menu, enable);
    return menu;
}

} // namespace axon::views
