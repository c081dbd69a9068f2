#include "views/window/workspace_bar.hpp"

#include "views/base/action_button.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"

#include <QActionGroup>
#include <QInputDialog>
#include <QPainter>

#include <algorithm>

namespace axon::views {
namespace {

// The chosen one is filled with the accent colour.
class WorkspaceButton : public QToolButton {
public:
    using QToolButton::QToolButton;

    [[nodiscard]] QSize sizeHint() const override {
        const int line = fontMetrics().height();
        return {fontMetrics().size(Qt::TextShowMnemonic, text()).width() + line + 4, line + 6};
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(Qt::NoPen);
        const QColor accent = palette().color(QPalette::Active, QPalette::Highlight);
        painter.setBrush(
            isChecked() ? accent : blend(palette().color(QPalette::Base), accent, underMouse() ? 0.25F : 0));
        painter.drawRoundedRect(rect(), 4, 4);
        painter.setPen(
            palette().color(QPalette::Active, isChecked() ? QPalette::HighlightedText : QPalette::Text));
        painter.drawText(rect(), Qt::AlignCenter | Qt::TextHideMnemonic, text());
    }
};

} // namespace

WorkspaceBar::WorkspaceBar(Session& session, Workspaces& workspaces, QWidget& window)
    : QWidget(&window), session_(session), workspaces_(workspaces), choices_(new QActionGroup(this)),
      menu_(new QMenu(tr("Wor&kspace"), &window)), panels_(new QMenu(tr("&Panels"), &window)),
      afterChoices_(menu_->addSeparator()),
      remove_(makeAction(this, "removeWorkspace", tr("&Remove This Workspace"), {},
                         [this] { workspaces_.removeCurrent(); })),
      reset_(makeAction(this, "resetLayout", tr("Reset &Layout"), {}, [this] { workspaces_.reset(); })) {
    setObjectName("workspaceBar");
    makeRow(this, {}, QMargins(0, 2, 6, 0), 2);
    menu_->addActions(
        {makeAction(this, "nextWorkspace", tr("&Next"), Qt::Key_W, [this] { step(1); }),
         makeAction(this, "previousWorkspace", tr("&Previous"), Qt::SHIFT | Qt::Key_W, [this] { step(-1); }),
         makeAction(this, "keepWorkspace", tr("&Keep This Layout As…"), {}, [this] { askForName(); }),
         remove_});
    for (const Dock* dock : workspaces.docks().all()) {
        panels_->addAction(dock->toggleViewAction());
    }
    connect(&workspaces, &Workspaces::changed, this, &WorkspaceBar::showWorkspaces);
}

MenuSection WorkspaceBar::menuSection() const {
    return {Menu::View, {menu_->menuAction(), panels_->menuAction(), reset_}};
}

void WorkspaceBar::showWorkspaces() {
    if (const QList<Workspaces::Entry> offered = workspaces_.offered(); offered != shown_) {
        shown_ = offered;
        qDeleteAll(findChildren<QToolButton*>());
        qDeleteAll(choices_->actions());
        for (const Workspaces::Entry& entry : offered) {
            QAction* action = makeAction(choices_, entry.name + "Workspace", plainMenuText(entry.title), {},
                                         [this, name = entry.name] { workspaces_.choose(name); });
            action->setCheckable(true);
            action->setIconText(action->text());
            action->setToolTip(entry.purpose);
            menu_->insertAction(afterChoices_, action);
            auto* button = new WorkspaceButton(this);
            button->setDefaultAction(action);
            button->setFocusPolicy(Qt::NoFocus); // the menu has them too
            layout()->addWidget(button);
            button->show();
        }
        adjustSize();
    }
    for (qsizetype index = 0; index < shown_.size(); ++index) {
        if (shown_[index].name == workspaces_.current()) {
            choices_->actions()[index]->setChecked(true);
            remove_->setEnabled(shown_[index].isOwn);
        }
    }
}

void WorkspaceBar::step(int by) {
    const qsizetype here = choices_->actions().indexOf(choices_->checkedAction());
    workspaces_.choose(QString(shown_[(here + by + shown_.size()) % shown_.size()].name));
}

void WorkspaceBar::askForName() {
    auto* dialog = new QInputDialog(window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Keep This Layout"));
    dialog->setLabelText(tr("Name of the workspace:"));
    connect(dialog, &QInputDialog::textValueSelected, this,
            [this](const QString& title) { session_.attempt([&] { workspaces_.keepAs(title); }); });
    dialog->open();
}

} // namespace axon::views
