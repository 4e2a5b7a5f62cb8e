## Files and encodings

file-missing = файлу { $file } немає
file-is-folder = { $file } — тека, а не файл
file-forbidden = немає дозволу читати { $file }
file-unreadable = не вдалося прочитати { $file }: { $reason }
file-too-large = { $file } перевищує межу в { $megabytes } МБ
file-is-document = { $file } — документ текстового процесора, PDF або архів, а не звичайний текст
file-is-binary = { $file } — двійковий файл, а не текст
file-is-utf32 = { $file } має кодування UTF-32, якого Hilka не читає
file-not-text-advice = Збережіть його як звичайний текст (UTF-8). Якщо це таки текст, вкажіть його кодування через { $flag }.
encoding-unknown = кодування з назвою `{ $label }` немає
encoding-unknown-advice = Деякі з назв: utf-8, utf-16le, windows-1251, koi8-u, koi8-r, cp866, iso-8859-5.
encoding-guessed = файл не в UTF-8; його прочитано як { $encoding }
encoding-damaged = ці байти неприпустимі в { $encoding }
encoding-advice = Якщо кодування інше, вкажіть його через { $flag }.

## Imports

import-forbidden = тут граматика не може імпортувати файли
import-outside = { $file } лежить поза текою, з якої цій граматиці дозволено імпортувати
import-not-a-file = { $file } не є звичайним файлом
import-cycle = файли імпортують один одного по колу: { $chain }
import-too-deep = глибина імпортів перевищує межу { $limit }

## Faults in a grammar

read-no-rules = у граматиці немає жодного правила
read-no-rules-advice = Правило складається з назви, знака на зразок ::= чи -> та альтернатив: <відповідь> ::= так | ні
read-only-macros = усі правила — макроси, тож немає з чого почати
read-no-start = початкове правило `{ $name }` не визначено
read-start-is-macro = `{ $name }` — макрос, тому не може бути початковим правилом
read-start-twice = початкове правило вказано двічі
read-stray = { $count ->
    [1] цей рядок не належить жодному правилу, його пропущено
    [one] { $count } рядок не належить жодному правилу, їх пропущено
    [few] { $count } рядки не належать жодному правилу, їх пропущено
    *[many] { $count } рядків не належать жодному правилу, їх пропущено
    }
read-stray-advice = Щоб продовжити попереднє правило, зробіть відступ. Щоб це був коментар, почніть рядок із //.
read-stray-rule-advice = Якщо це мало бути правило, перед знаком визначення має стояти рівно одна назва: слово або слова в < >.
read-unclosed = для цього `{ $sign }` немає закривної пари
read-unopened = цей знак `{ $sign }` нічого не закриває
read-misplaced = `{ $sign }` тут нічого не означає
read-quote-advice = Якщо це термінал, візьміть його в лапки: "{ $sign }".
read-terminator-advice = Закінчуйте знаком `{ $sign }` або всі правила, або жодного. Якщо це термінал, візьміть його в лапки.
read-comma-advice = Ставте коми або між усіма елементами, або ніде. Якщо це термінал, візьміть його в лапки.
read-lacks-item = після `{ $sign }` бракує елемента
read-after-action = дія або %prec закінчує альтернативу, тому далі нічого не може стояти
read-no-code = далі має йти код у фігурних дужках
read-too-deep = глибина вкладення в правилі перевищує межу { $limit }
read-too-deep-advice = Винесіть внутрішню частину в окреме правило.
read-bad-pattern = цей шаблон не є правильним регулярним виразом: { $reason }
read-pattern-anchor = шаблон не може містити ^, $ чи \b: він завжди зіставляється саме там, де стоїть лексема
read-backward-range = цей діапазон закінчується раніше, ніж починається
read-range-ends = з обох боків діапазону має стояти по одному символу
read-large-bound = ця кількість повторень перевищує межу { $limit }
read-backward-bounds = верхня межа цього повторення менша за нижню
read-long-permutation = кількість членів цієї перестановки перевищує межу { $limit }
read-many-symbols = кількість правил або терміналів граматики перевищує межу { $limit }
read-bad-directive = директиву %{ $name } не вдалося прочитати
read-directive-example = Її записують так: { $example }
read-directive-nearest = Такої директиви немає. Найближча до неї: { $example }
read-prose = це словесний опис, тому він діє як термінал "{ $text }"
read-prose-advice = Щоб він мав свій зміст, напишіть замість нього правило або /шаблон/.
read-code-skipped = код у цьому файлі призначено для іншого інструмента, його пропущено

## Names

read-defined-here = визначено тут
read-first-definition = уперше тут
read-undefined = жодне правило не визначає `{ $name }`, тому це термінал
read-undefined-advice = Визначте його або, якщо це справді термінал, візьміть у лапки.
read-nearest = Найближча визначена назва — `{ $name }`.
read-skip-undefined = жодне правило не визначає `{ $name }`, тому його не можна пропускати
read-confusable = `{ $used }` прочитано як `{ $defined }`: вони різняться схожими латинськими й кириличними літерами
read-confusable-advice = Наберіть обидві назви однією абеткою.
read-extends-nothing = правила `{ $name }`, яке можна було б доповнити, немає, тому тут його визначено

## Macros and attributes

read-other-parameters = `{ $name }` уперше визначено з іншими параметрами
read-parameter-twice = параметр `{ $name }` названо двічі
read-not-a-macro = `{ $name }` не є макросом, тому його не можна викликати
read-not-a-macro-advice = Якщо дужка відкриває групу, поставте перед нею пробіл.
read-argument-count = макрос `{ $name }` приймає { $wanted ->
    [one] { $wanted } аргумент
    [few] { $wanted } аргументи
    *[many] { $wanted } аргументів
    }, а не { $given }
read-attribute-count = `{ $name }` приймає у квадратних дужках { $wanted ->
    [one] { $wanted } атрибут
    [few] { $wanted } атрибути
    *[many] { $wanted } атрибутів
    }, а не { $given }
read-in-call = у виклику { $call }
read-macro-growth = виклики макросів невпинно зростають: { $chain }
read-macro-growth-advice = Макрос може викликати себе, але не з дедалі новими аргументами. Межі: різних викликів — { $instances }, в одному ланцюжку — { $depth }, усього елементів — { $terms }.

## Tokens and precedence

read-irregular = `{ $name }` не може бути однією лексемою, бо не є регулярним
read-irregular-recursion = це правило вкладене саме в себе
read-irregular-construct = лексема не може цього містити
read-irregular-advice = Лексема та обидві частини винятку можуть повторюватися, але не вкладатися. Для вкладених правил пишіть A & ¬B замість A - B. Якщо мінус — термінал, візьміть його в лапки.
read-token-too-large = ця лексема завелика; межі: байтів регулярного виразу — { $bytes }, рівнів вкладення — { $depth }, станів для винятку — { $states }
read-no-level = `{ $name }` не має пріоритету: вкажіть його в рядку %left, %right або %nonassoc
read-level-of-rule = `{ $name }` — правило, а пріоритет мають лише термінали
read-level-twice = `{ $name }` уже має пріоритет
read-many-levels = кількість рівнів пріоритету перевищує межу { $limit }
read-prec-in-group = %prec має стояти в кінці цілої альтернативи, а не в дужках

## Guesses

guess-same-name = `{ $used }` прочитано як правило `{ $defined }`
guess-same-name-advice = Якщо це щось інше, визначте його або візьміть у лапки.
guess-identifier = `{ $name }` прочитано як будь-який ідентифікатор
guess-number = `{ $name }` прочитано як будь-яке число, наприклад 12 або 3.5
guess-string = `{ $name }` прочитано як будь-який рядок у лапках
guess-letter = `{ $name }` прочитано як будь-яку літеру
guess-digit = `{ $name }` прочитано як будь-яку цифру
guess-empty = `{ $name }` прочитано як порожню альтернативу
guess-class-advice = Щоб мати саме це слово, пишіть "{ $name }". Щоб змінити зміст, визначте правило з такою назвою.
guess-type-name = поруч із назвами інших типів `{ $name }` прочитано як ключове слово
guess-type-name-advice = Щоб мати будь-яке значення цього виду, пишіть <{ $name }>.
guess-quoted-string = { $word } — єдине слово в лапках, його прочитано як клас рядків
guess-no-guess-advice = Щоб читати файл без припущень, додайте рядок %no-guess або вкажіть --no-guess.
guess-bare = `{ $sign }` тут не є оператором, тому знаки без лапок у цьому файлі прочитано як термінали
guess-bare-advice = Якщо це оператори EBNF, візьміть цей знак у лапки або приберіть його; --notation ebnf покаже всі такі знаки.
guess-terminator = `{ $sign }` у кінці правила прочитано як знак його завершення
guess-literal-advice = Якщо це не так, додайте рядок: %literal { $signs }
guess-operator-advice = Якщо це не так, додайте рядок: %operator { $signs }
guess-repetition = `{"{"} {"}"}` прочитано як повторення, а не як термінали
guess-brace-group = `{"{"} {"}"}` прочитано як групу, як у стандарті SQL
guess-option = `[ ]` прочитано як необов’язкову частину, а не як термінали
guess-group = `( )` з рискою всередині або суфіксом після прочитано як групу, а не як термінали
guess-suffix = `{ $sign }` впритул до попереднього елемента прочитано як суфікс, а не як термінал
guess-beside-empty = `{ $signs }` прочитано як термінали, бо у файлі є порожні альтернативи
guess-would-loop = `{ $signs }` прочитано як термінальний текст, бо інакше правило виводило б саме себе
guess-range = `{ $sign }` між двома символами прочитано як діапазон
guess-class = `{ $set }` прочитано як множину символів
guess-ellipsis = `{ $sign }` після елемента прочитано як «один або більше разів»
guess-compact = слова на зразок `{ $word }` поділено на однолітерні символи
guess-compact-advice = Щоб слово лишилося цілим, візьміть його в лапки або розділіть пробілами символи будь-якої альтернативи.
guess-e = окреме `{ $letter }` прочитано як порожню альтернативу ε
guess-words = { $count ->
    [1] { $names } складає слово по літерах, тому його прочитано як одну лексему
    *[other] { $names } складають слова по літерах, тому кожне прочитано як одну лексему
    }
guess-words-more = ще { $count }
guess-words-advice = Щоб вибрати лексеми самостійно, додайте рядок %no-guess і назвіть кожну з них: %token ПРАВИЛО.
guess-skipped = жодне правило не вживає лексему `{ $name }`, тому її прочитано як текст, що пропускається
guess-condition = `{ $name }` та всі інші назви після #if вважаються невизначеними
guess-condition-advice = Щоб прочитати іншу гілку, приберіть #if та #endif навколо неї.

## Other notations

read-token-stays-rule = `{ $name }` стоїть серед лексем, але не є регулярним, тому лишається правилом
read-rule-ends-early = правило закінчується там, де мав би стояти елемент
read-bad-code = це не код символу
read-not-visible = `{ $name }` не видно в модулі `{ $module }`: воно не публічне або його модуль не відкрито. Його все одно використано
read-predicate-skipped = цей предикат пропущено, тому граматика приймає більше, ніж мала б
read-outside-fence = Граматика читається з блоків між ```; перенесіть правило в такий блок.

## Converting

convert-drops-actions = дії та атрибути вилучено, бо та нотація не може їх виконати
convert-keeps-all = --to ebnf зберігає все.
convert-boolean = у тій нотації немає кон’юнкції та заперечення
convert-many-rules = у звичайній БНФ кількість нових правил для цього перевищила б межу { $limit }
convert-many-rules-advice = Перестановка з n членів потребує 2ⁿ правил. Повторенню вибору, (a | b | c)*, досить одного, але воно дозволяє членам повторюватися.
help-convert-to = Нотація результату: ebnf — власна нотація Hilka, без жодних припущень
help-convert-examples = hilka convert lecture.bnf --to ebnf
    hilka convert query.bnf --to bison -o query.y
