#include "views/edit/params/params_panel.hpp"

#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/edit/params/init_notice.hpp"
#include "views/edit/params/rules_page.hpp"
#include "views/edit/params/values_page.hpp"
#include "views/session/settings/param_lookup.hpp"

#include <QLabel>
#include <QTabWidget>

namespace axon::views {

template <class Page>
void ParamsPanel::addPage(Page* page, const QString& title) {
    pages_->addTab(page, title);
    connect(page, &Page::helpOffered, this, [this, page](const QString& text) {
        if (pages_->currentWidget() == page) {
            showHelp(text);
        }
    });
    connect(page, &Page::selectorShown, this, [this, page](const QString& selector) {
        if (pages_->currentWidget() == page) {
            light(selector);
        }
    });
}

ParamsPanel::ParamsPanel(Session& session)
    : Panel(session, "parameters", tr("Parameters")), book_(new RuleBook(session, this)),
      pages_(new QTabWidget(this)), values_(new ValuesPage(session, *book_, this)),
      rules_(new RulesPage(session, *book_, this)), help_(plainLabel(this, "parameterHelp")) {
    pages_->setObjectName("paramPages");
    pages_->setDocumentMode(true);
    addPage(values_, tr("Values"));
    addPage(rules_, tr("Rules"));
    help_->setWordWrap(true);
    help_->setAlignment(Qt::AlignTop);
    help_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    help_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    makeColumn(this, {{pages_, 1}, new InitNotice(session, this), help_}, QMargins(4, 0, 4, 2), 3);

    connect(pages_, &QTabWidget::currentChanged, this, &ParamsPanel::explain);
    connect(book_, &RuleBook::accepted, this, &ParamsPanel::explain);
    connect(book_, &RuleBook::refused, this, &ParamsPanel::showRefusal);
    connect(rules_, &RulesPage::attentionWanted, this, [this] {
        pages_->setCurrentWidget(rules_);
        emit attentionWanted();
    });
    explain();
}

std::vector<MenuSection> ParamsPanel::menuSections() const {
    return {{Menu::Model, {rules_->addRuleAction()}}};
}

void ParamsPanel::showFrame(const Frame& /*frame*/) {
    values_->refresh();
}

void ParamsPanel::showEvent(QShowEvent* event) {
    Panel::showEvent(event);
    explain();
}

// In another workspace, nothing would say why layers are lit.
void ParamsPanel::hideEvent(QHideEvent* event) {
    light({});
    Panel::hideEvent(event);
}

void ParamsPanel::explain() {
    if (pages_->currentWidget() == values_) {
        values_->explain();
    } else {
        rules_->explain();
    }
}

void ParamsPanel::light(const QString& selector) {
    if (lit_ || !selector.isEmpty()) {
        lit_ = !selector.isEmpty();
        session().highlight(elementsMatching(*book_->report(), selector.toStdString()));
    }
}

void ParamsPanel::showHelp(const QString& text) {
    help_->setPalette(QPalette());
    help_->setText(text);
}

void ParamsPanel::showRefusal(const QString& message) {
    QPalette alarmed;
    alarmed.setColor(QPalette::WindowText, errorColor(palette()));
    help_->setPalette(alarmed);
    help_->setText(tr("Not changed: %1").arg(message));
}

QStringList ParamsPanel::currentParameter() const {
    return values_->currentParameter();
}

} // namespace axon::views
