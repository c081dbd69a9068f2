#include "views/edit/controls/controls_panel.hpp"

#include "core/lessons/twins.hpp"
#include "core/model/algorithms.hpp"
#include "views/base/action_button.hpp"
#include "views/base/layouts.hpp"
#include "views/base/space_key.hpp"
#include "views/base/text.hpp"
#include "views/edit/controls/control_forms.hpp"
#include "views/edit/controls/control_row.hpp"
#include "views/edit/controls/form_names.hpp"
#include "views/session/document/document.hpp"

#include <QGridLayout>
#include <QScrollArea>
#include <QToolButton>

#include <algorithm>

namespace axon::views {
namespace {

bool hasToggles(const Model& model) {
    return std::ranges::any_of(model.layers, &LayerSpec::toggles);
}

QToolButton* buttonFor(QAction* action) {
    QToolButton* button = makeButton(action, Qt::ToolButtonTextOnly);
    button->setAutoRaise(false);
    letSpacePress(*button);
    return button;
}

} // namespace

ControlsPanel::ControlsPanel(Session& session, ModelOpener& opener)
    : Panel(session, "controls", tr("Controls")), scroller_(new QScrollArea(this)),
      making_(makeControlsMenu(session, this)),
      twin_(makeAction(this, "openTwin", tr("Open the T&win"), tr("Open the same model in its next algorithm"),
                       nullptr, [this, &opener] { attempt([&] { openTwin(this->session(), opener); }); })),
      reset_(makeAction(this, "resetControls", tr("Reset &Controls"),
                        tr("Put all controls and toggled inputs back, then Init"), nullptr,
                        [this] { attempt([this] { resetControls(this->session()); }); })),
      clear_(makeAction(this, "clearToggles", tr("Clear Toggled &Inputs"),
                        tr("From the next trial on, give the inputs that you clicked their patterns again"),
                        nullptr, [this] { clearToggles(this->session()); })),
      clearButton_(buttonFor(clear_)) {
    reset_->setIconText(tr("Reset"));
    clear_->setIconText(tr("Clear toggled inputs"));
    scroller_->setWidgetResizable(true);
    scroller_->setFrameShape(QFrame::NoFrame);
    scroller_->setFocusPolicy(Qt::NoFocus);
    scroller_->setMinimumHeight(fontMetrics().height() * 2);

    top_ = makeRow(nullptr, {}, {}, 0);
    for (const Algorithm* algorithm : allAlgorithms()) {
        const std::string name(algorithm->name);
        top_->addWidget(forms_[name] = makeFormButton(name, opener));
    }
    top_->addStretch(1);
    top_->addWidget(buttonFor(reset_));
    second_ = makeRow(nullptr, {emptyRoom}, {}, 0);
    makeColumn(this, {top_, second_, {scroller_, 1}}, QMargins(4, 2, 4, 2), 2);
    connect(&session.document(), &Document::changed, this, &ControlsPanel::followDocument);
    followDocument();
}

bool ControlsPanel::suits(const Model& model) {
    return !model.controls.empty() || !model.twin.empty() || hasToggles(model);
}

// A scroll area's own hint knows little of what it holds.
QSize ControlsPanel::sizeHint() const {
    const QWidget* page = scroller_->widget();
    const int rest = minimumSizeHint().height() - scroller_->minimumHeight();
    return {fontMetrics().averageCharWidth() * 42, rest + (page == nullptr ? 0 : page->sizeHint().height())};
}

std::vector<MenuSection> ControlsPanel::menuSections() const {
    return {{Menu::Model, {making_->menuAction(), twin_, reset_, clear_}}};
}

QToolButton* ControlsPanel::makeFormButton(const std::string& algorithm, ModelOpener& opener) {
    const FormNames form = formOf(algorithm);
    const QString text = form.onButton;
    auto* button = new QToolButton(this);
    button->setObjectName(form.objectName);
    button->setText(text);
    button->setToolTip(form.tip);
    button->setCheckable(true);
    // In the dark theme a pressed button looks much like any other.
    connect(button, &QToolButton::toggled, button,
            [button, text](bool isOpen) { button->setText(isOpen ? "✓ " + text : text); });
    button->setAccessibleName(text);
    letSpacePress(*button);
    connect(button, &QToolButton::clicked, this, [this, algorithm, &opener] {
        // It shows the form that is open, and the other may yet be refused.
        showForms();
        if (algorithm != session().document().model().algorithm) {
            attempt([&] { openTwin(session(), opener, algorithm); });
        }
    });
    return button;
}

void ControlsPanel::showForms() {
    const Model& model = session().document().model();
    std::vector<Twin> twins = twinsOf(model);
    // A twin that cannot be read has a button all the same, which tells why.
    if (twins.empty()) {
        twins.push_back({.algorithm = algorithmSpikes(model.algorithm) ? "leabra" : "axon"});
    }
    twin_->setEnabled(!model.twin.empty());
    twin_->setText(formOf(twins.front().algorithm).inMenu);
    for (const auto& [algorithm, button] : forms_) {
        const bool isOpen = algorithm == model.algorithm;
        button->setVisible(!model.twin.empty() &&
                           (isOpen || std::ranges::count(twins, algorithm, &Twin::algorithm) > 0));
        button->setChecked(isOpen);
    }
    // Beside two forms there is little room, and beside three there is none.
    const bool isBelow = twins.size() > 1;
    clear_->setIconText(model.twin.empty() || isBelow ? tr("Clear toggled inputs") : tr("Clear inputs"));
    if (QBoxLayout* row = isBelow ? second_ : top_; row->indexOf(clearButton_) < 0) {
        (isBelow ? top_ : second_)->removeWidget(clearButton_);
        row->insertWidget(isBelow ? 0 : static_cast<int>(forms_.size()), clearButton_);
    }
}

void ControlsPanel::followDocument() {
    const Model& model = session().document().model();
    showForms();
    reset_->setEnabled(!model.controls.empty() || hasToggles(model));
    clear_->setEnabled(hasToggles(model));
    clearButton_->setVisible(hasToggles(model));
    if (!std::ranges::equal(model.controls, recipes_, &Recipe::asksTheSameAs)) {
        recipes_ = model.controls;
        makeRows();
    }
    showValues();
}

void ControlsPanel::makeRows() {
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    grid->setContentsMargins(2, 0, 0, 0);
    grid->setHorizontalSpacing(5);
    grid->setVerticalSpacing(2);
    rows_.clear();
    for (const Control& control : controlsOf(session().document().model())) {
        ControlRow* row = rows_.emplace_back(new ControlRow(control, *grid));
        connect(row, &ControlRow::moved, this, [this, name = control.name](const std::string& value) {
            attempt([&] { setControl(session(), name, value); });
        });
        connect(row, &ControlRow::putBack, this,
                [this, name = control.name] { attempt([&] { releaseControl(session(), name); }); });
    }
    grid->setRowStretch(grid->rowCount(), 1);
    // A field that loses the focus as it goes must not write into the next model.
    for (ControlRow* old : scroller_->findChildren<ControlRow*>()) {
        old->disconnect(this);
    }
    scroller_->setWidget(page);
}

void ControlsPanel::showFrame(const Frame& frame) {
    if (frame.params != shownParams_) {
        showValues();
    }
}

void ControlsPanel::showValues() {
    // While another model is being opened, its frames come before its rows.
    if (!session().isOpen() ||
        !std::ranges::equal(session().document().model().controls, recipes_, &Recipe::asksTheSameAs)) {
        return;
    }
    shownParams_ = session().frame()->params;
    for (ControlRow* row : rows_) {
        row->show(stateOf(session(), row->control()));
    }
}

void ControlsPanel::attempt(const std::function<void()>& change) {
    if (!session().attempt(change)) {
        showValues();
    }
}

} // namespace axon::views
