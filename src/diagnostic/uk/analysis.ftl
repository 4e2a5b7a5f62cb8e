## The steps of the predictive parser

ll1-step-expand = { $left } → { $right }
ll1-step-match = збіг { $terminal }
ll1-step-accept = прийнято
ll1-step-empty-cell = помилка: рядок { $row } не має нічого для цієї лексеми
ll1-step-mismatch = помилка: лексема не відповідає { $top }

## Conflicts

conflict-left-recursion = ліва рекурсія в «{ $rule }»: коли далі йде { $next }, неможливо визначити її глибину
conflict-first-first = конфлікт FIRST/FIRST у «{ $rule }»: кілька продовжень починаються з { $next }
conflict-first-follow = конфлікт FIRST/FOLLOW у «{ $rule }»: { $next } може і починати частину, яка буває порожньою, і йти після неї
conflict-two-empty = конфлікт FIRST/FIRST у «{ $rule }»: є кілька способів вивести порожній рядок, коли далі йде { $next }
conflict-more-terminals = ще { $count }
conflict-more-alternatives =
    { $count ->
        [one] З ними змагається ще { $count } альтернатива.
        [few] З ними змагаються ще { $count } альтернативи.
       *[many] З ними змагаються ще { $count } альтернатив.
    }
conflict-starts = { $way } може починатися з { $next }
conflict-is-followed = { $way } може нічого не зчитати, а далі йде { $next }
conflict-example = Приклад ({ $way }): { $example }
conflict-cure-left-recursion = Запишіть рекурсію як повторення: A → A x | y стає A → y x*. Це робить `hilka fix`.
conflict-cure-first-first = Винесіть спільний початок за дужки: x y | x z стає x (y | z). Це пробує зробити `hilka fix`.
conflict-cure-first-follow = Завершіть цю частину окремою лексемою або об’єднайте її з тим, що йде далі. Об’єднати пробує `hilka fix`.
conflict-cure-two-empty = Залиште один спосіб бути порожнім; не повторюйте й не робіть необов’язковим те, що вже може бути порожнім.
way-alternative = альтернатива { $number }
way-present = необов’язкова частина
way-absent = її пропуск
way-again = ще одне повторення
way-repetition-end = кінець повторення
way-member = елемент { $number }
way-permutation-end = кінець перестановки

## Lints

lint-unproductive = з «{ $rule }» не виводиться жоден текст
lint-unproductive-advice = Кожна його альтернатива потребує { $needs }, тому виведення не закінчується. Додайте альтернативу без цього.
lint-unproductive-start = Це початкове правило, тож буде відхилено будь-який вхідний текст.
lint-unreachable = правило «{ $rule }» недосяжне з початкового правила «{ $start }»
lint-unreachable-advice = Використайте його, вилучіть або виберіть інший початок за допомогою %start чи --start.
lint-duplicate = у «{ $rule }» двічі записано ту саму альтернативу
lint-duplicate-earlier = вона вже є тут
lint-duplicate-advice = Вилучіть одну з них, якщо вони не мали відрізнятися.
lint-cycle = з «{ $rule }» виводиться воно саме: { $chain }
lint-empty-round = повторення в «{ $rule }» може тривати, нічого не зчитуючи
lint-cycle-advice = Тому деякі тексти мають нескінченно багато дерев розбору. Вилучіть одну ланку циклу або додайте до неї лексему.
lint-left-recursion = правило «{ $rule }» ліворекурсивне: { $chain }
lint-left-recursion-advice = `hilka parse` працює з ним без змін, а LL(1)-аналізатор не може. `hilka fix` усуває ліву рекурсію.
analysis-boolean = множини й таблиця не враховують `&` і `¬`
analysis-boolean-advice = Від альтернативи береться лише перша частина. Тож чого в них немає, те неможливе, але й наведене може виявитися неможливим, а приклад може не належати мові. Граматика не є LL(1), неоднозначність у ній не шукається.

## Tables and the verdict

grid-rule = Правило
grid-nullable = Виводить ε
grid-yes = так
grid-no = ні
grid-alternative = Альтернатива
grid-next = Вибирається, коли далі йде
grid-conflicts =
    { $mark } позначає конфлікт: { $count } { $count ->
        [one] клітинка містить
        [few] клітинки містять
       *[many] клітинок містять
    } більш ніж одну альтернативу. Причину пояснює `hilka check`.
check-more = Ще { $count } того самого виду [{ $code }]; --all покаже їх повністю:
check-size =
    { $rules } { $rules ->
        [one] правило
        [few] правила
       *[many] правил
    } і { $terminals } { $terminals ->
        [one] термінал
        [few] термінали
       *[many] терміналів
    }; початкове правило — «{ $start }».
check-is-ll1 = Граматика є LL(1).
check-is-boolean = Граматика не є LL(1), бо містить `&` або `¬`. `hilka parse` працює з нею без змін.
check-is-not-ll1 =
    Граматика не є LL(1): { $count } { $count ->
        [one] конфлікт
        [few] конфлікти
       *[many] конфліктів
    } у { $rules } { $rules ->
        [one] правилі
       *[other] правилах
    }. `hilka parse` працює з нею без змін; `hilka fix` спробує її переписати.
