#include "views/window/start/start_page.hpp"

#include "views/base/caption.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/session/document/document.hpp"
#include "views/session/files/model_opener.hpp"
#include "views/window/messages/message_banner.hpp"
#include "views/window/start/gallery.hpp"
#include "views/window/start/model_card.hpp"
#include "views/window/start/places_bar.hpp"
#include "views/window/start/welcome.hpp"

#include <QAction>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMainWindow>
#include <QMenu>
#include <QMenuBar>
#include <QPushButton>

#include <utility>

namespace axon::views {
namespace {

// The File menu's entries begin with it.
QMenu& newModelMenu(const ModelOpener& opener) {
    return *opener.menuSections().front().actions.front()->menu();
}

} // namespace

StartPage::StartPage(Session& session, ModelOpener& opener, QMainWindow& window, QWidget& netView)
    : QWidget(&window), session_(session), opener_(opener), window_(window), netView_(netView),
      action_(new QAction(themedIcon("gallery"), tr("Start Pa&ge"), this)), back_(new QPushButton(this)),
      search_(new QLineEdit(this)), places_(new PlacesBar(this)),
      welcome_(new Welcome(newModelMenu(opener), this)), gallery_(new Gallery(this)),
      column_(new QVBoxLayout(this)) {
    setObjectName("startPage");
    setAccessibleName(tr("Start page"));
    setAutoFillBackground(true);
    setFocusPolicy(Qt::ClickFocus);
    setAttribute(Qt::WA_NoMousePropagation); // the window would drag the splitters behind it
    setCursor(Qt::ArrowCursor);
    hide();
    action_->setObjectName("showStartPage");
    action_->setIconText(tr("Models"));
    action_->setCheckable(true);
    action_->setShortcut(Qt::CTRL | Qt::Key_G);
    action_->setToolTip(tr("The start page: all models and lessons, and recent files (%1)")
                            .arg(action_->shortcut().toString(QKeySequence::NativeText)));
    action_->setPriority(QAction::LowPriority); // only its icon, in a tool bar

    column_->setContentsMargins({});
    column_->setSpacing(0);
    auto* row = new QHBoxLayout;
    column_->addLayout(row, 1);
    row->setContentsMargins(12, 0, 0, 0);
    row->setSpacing(4);
    row->addLayout(makeSide());
    row->addLayout(makeColumn(nullptr, {welcome_, {gallery_, 1}}, noMargins, 0), 1);
    window.installEventFilter(this);

    connect(action_, &QAction::toggled, this, &StartPage::present);
    connect(gallery_, &Gallery::chosen, this, &StartPage::open);
    connect(welcome_, &Welcome::chosen, this, &StartPage::open);
    connect(places_, &PlacesBar::chosen, this, &StartPage::open);
    connect(places_, &PlacesBar::foldersChanged, this, [this](const QString& added) {
        addedFolder_ = added;
        search_->clear();
        gallery_->scan(PlacesBar::folders());
    });
    connect(gallery_, &Gallery::listed, this, [this](const Catalogue& catalogue) {
        welcome_->offer(catalogue);
        places_->showRemarks(catalogue);
        for (ModelCard* card : gallery_->cards()) {
            if (!addedFolder_.isEmpty() && card->listing().folder == addedFolder_ && isVisible()) {
                gallery_->goTo(*card);
                break;
            }
        }
        addedFolder_.clear();
    });
    followSession();
}

QLayout* StartPage::makeSide() {
    back_->setObjectName("startBack");
    back_->setToolTip(tr("Back to the open model (Esc)"));
    back_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(back_, &QPushButton::clicked, action_, &QAction::toggle);
    search_->setObjectName("startSearch");
    search_->setAccessibleName(tr("Search the models"));
    search_->setPlaceholderText(tr("Search the models"));
    search_->setClearButtonEnabled(true);
    search_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    connect(search_, &QLineEdit::textChanged, gallery_, &Gallery::filter);

    QBoxLayout* side = makeColumn(nullptr, {search_, {places_, 1}}, QMargins(0, 12, 0, 12), 8);
    auto* activity = new Caption(this);
    connect(&opener_.jobs(), &JobQueue::busyChanged, activity, [activity](const QString& work) {
        activity->setText(work.isEmpty() ? QString() : tr("Opening…"));
    });
    side->addWidget(activity);
    side->addWidget(back_);
    return side;
}

void StartPage::followSession() {
    // The page closes when a menu command changes or runs the model behind it.
    connect(&session_.document(), &Document::changed, this, [this] { action_->setChecked(false); });
    connect(&session_, &Session::frameArrived, this, [this, last = std::shared_ptr<const Frame>()]() mutable {
        const std::shared_ptr<const Frame> before = std::exchange(last, session_.frame());
        if (before && !before->running && before->progress.elapsedCycles != last->progress.elapsedCycles) {
            action_->setChecked(false);
        }
    });
}

void StartPage::keepRecentFiles() {
    connect(&session_.document(), &Document::changed, this, &StartPage::noteOpenFile, Qt::QueuedConnection);
}

void StartPage::noteOpenFile() {
    const std::filesystem::path& file = opener_.documentFiles().file();
    if (std::exchange(notedFile_, file) != file && !file.empty()) {
        PlacesBar::noteRecentFile(file);
    }
}

void StartPage::open(const std::filesystem::path& file) {
    opener_.change({.model = file});
}

void StartPage::present(bool isShown) {
    netView_.setHidden(isShown);
    setVisible(isShown);
    delete std::exchange(banner_, nullptr);
    if (!isShown) {
        netView_.setFocus();
        return;
    }
    // The window's banner is behind the page. A new one has none of the open model's messages.
    banner_ = new MessageBanner(session_, this);
    banner_->setObjectName("startBanner");
    column_->insertWidget(0, banner_);

    // At launch, nobody has seen the model behind the page.
    back_->setVisible(session_.isOpen() && window_.isVisible());
    if (session_.isOpen()) {
        const QString name = fontMetrics().elidedText(toQt(session_.outline().model.name), Qt::ElideRight,
                                                      7 * fontMetrics().height());
        back_->setText(plainMenuText(tr("Back to %1").arg(name)));
    }
    places_->refresh();
    gallery_->scan(PlacesBar::folders());
    cover();
    window_.activateWindow(); // a floating panel may have had the keys
    search_->clear();
    search_->setFocus();
}

void StartPage::cover() {
    const QMenuBar& menus = *window_.menuBar();
    const int top = menus.isNativeMenuBar() ? 0 : menus.geometry().bottom() + 1;
    setGeometry(0, top, window_.width(), window_.height() - top);
    raise();
}

bool StartPage::eventFilter(QObject* /*watched*/, QEvent* event) {
    const QEvent::Type type = event->type();
    if (!isHidden() && (type == QEvent::Resize || type == QEvent::LayoutRequest || type == QEvent::Show)) {
        cover();
    }
    return false;
}

bool StartPage::event(QEvent* event) {
    // Plain keys would otherwise run the model behind the page.
    if (event->type() == QEvent::ShortcutOverride) {
        const auto& key = *static_cast<QKeyEvent*>(event);
        const bool isFunctionKey = key.key() >= Qt::Key_F1 && key.key() <= Qt::Key_F35;
        if (!isFunctionKey &&
            !key.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier)) {
            event->accept();
            return true;
        }
    }
    return QWidget::event(event);
}

void StartPage::keyPressEvent(QKeyEvent* event) {
    const QList<ModelCard*> cards = gallery_->cards();
    const bool isSearching = focusWidget() == search_;
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (event->key() == Qt::Key_Escape) {
        search_->text().isEmpty() ? action_->setChecked(false) : search_->clear();
    } else if (isSearching && isEnter && cards.size() == 1) {
        cards.first()->click();
    } else if (isSearching && (isEnter || event->key() == Qt::Key_Down) && !cards.isEmpty()) {
        gallery_->goTo(*cards.first());
    } else if (event->matches(QKeySequence::Find)) {
        search_->selectAll();
        search_->setFocus();
    } else if (!isSearching && !event->text().isEmpty() && event->text().front().isLetterOrNumber()) {
        search_->setText(event->text());
        search_->setFocus();
    } else {
        event->ignore();
    }
}

// Tab goes round the page, and never to the panels behind it. The cards are one stop.
bool StartPage::focusNextPrevChild(bool next) {
    QWidgetList stops{search_};
    const QList<ModelCard*> cards = gallery_->cards();
    auto* card = qobject_cast<ModelCard*>(gallery_->focusWidget());
    if (!cards.isEmpty()) {
        card = cards.contains(card) ? card : cards.first();
        stops << card;
    }
    for (QWidget* control : welcome_->buttons() + places_->findChildren<QWidget*>(Qt::FindDirectChildrenOnly) +
                                QWidgetList{back_}) {
        if (control->isVisible() && control->isEnabled() && (control->focusPolicy() & Qt::TabFocus) != 0) {
            stops << control;
        }
    }
    if (QWidget* dismiss = banner_->dismissButton(); dismiss->isVisible()) {
        stops << dismiss;
    }
    QWidget* stop = stops[(stops.indexOf(focusWidget()) + (next ? 1 : stops.size() - 1)) % stops.size()];
    stop == card ? gallery_->goTo(*card) : stop->setFocus(Qt::TabFocusReason);
    return true;
}

} // namespace axon::views
