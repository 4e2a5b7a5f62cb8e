render-part = частина { $number }
render-choice = прочитання { $number }
render-more-choices = є ще прочитання, їх не показано
render-ambiguous = неоднозначно
render-missing = бракує
render-skipped = пропущено
render-tree-number = Дерево { $number }
render-show-more = Показати ще
render-needs-script = Щоб показати дерево, цій сторінці потрібен JavaScript.

render-trace-step = Крок
render-trace-stack = Стек
render-trace-input = Решта тексту
render-trace-action = Дія
render-trace-cut = Показано лише перші { $count } кроків.

render-tree-too-large = на рисунку було б понад { $limit } вузлів
render-tree-too-large-advice = згорніть глибокі рівні за допомогою --depth N або скористайтеся --format html, що вміщує дерево будь-якого розміру
render-json-repeats = у JSON повторилося б понад { $limit } вузлів
render-json-repeats-advice = першу частину кон’юнкції записано і в `parts`, і в `children`, тож кожна вкладена подвоює розмір; скористайтеся --depth N або форматом text, html чи svg
render-png-too-large = рисунок розміром { $size } пікселів завеликий для PNG
render-png-too-large-advice = запишіть SVG або зменште рисунок: --depth N згортає дерево, а --rule НАЗВА вибирає правила граматики
render-png-failed = не вдалося створити PNG: { $reason }
render-no-png = цю збірку Hilka зроблено без можливості `png`; запишіть SVG
render-no-font = жоден шрифт на цьому комп’ютері не має цих символів: { $characters }
render-no-font-advice = встановіть шрифт, у якому вони є, наприклад Noto, або запишіть SVG
