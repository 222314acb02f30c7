"""What people call things, in the languages that planning tools come in. Case and accents are ignored."""

# Each role's headings, in order of preference.
ROLES = {
    "id": """id taskid activityid nodeid jobid itemid tid uid key issuekey code activitycode taskcode
        codigo wbsid # no nr num number taskno tasknumber jobnr numero nummer ref row sno srno slno
        wbs 编号 序号 标识号 番号
        kimlik ид kod identifier identificador kennung lp symbol letter edt eap psp
        pspcode сдр vorgangsschlussel""",
    "label": """label name taskname activityname task activity job item node vertex title summary package
        course feature step project operation module nombre tarea actividad nom tache activite aufgabe
        vorgang vorgangsname bezeichnung nome tarefa atividade attivita description desc descripcion
        descricao beschreibung 任务 名称 任务名称 задача название skill technology taak taaknaam naam
        activiteit zadanie nazwa gorev gorevadi uppgift aktivitet namn navn opgave tehtava nimi ukol nazev
        subject zusammenfassung feladat タスク タスク名 作業 作業名 작업 작업이름 работа наименование""",
    "weight": """weight weights w duration durations dur du cost costs time tasktime processingtime days
        hours weeks months minutes effort estimate work points storypoints credits size price value amount
        length peso duracion duracao durata dias horas semanas tiempo tempo costo coste custo poids duree
        jours cout temps gewicht dauer tage stunden kosten zeit aufwand duur 工期 权重 вес длительность
        seconds hrs mins wt runtime ects spend preis prix precio preco prezzo heures giorni ore dagen uren
        tijd czas koszt waga dni sure maliyet agirlik varaktighet varighed varighet kostnad tid kesto
        trvani idotartam стоимость время продолжительность тривалість czastrwania
        期間 所要時間 所要日数 日数 工数 时间 成本 기간 lp leistungspunkte creditos cfu cargahoraria""",
    "predecessors": """predecessors predecessor immediatepredecessors pred preds pr needs dependson
        depends dependencies dependency deps dep requires required requirements prerequisites prerequisite
        prereqs prereq after precededby precedence precedents blockedby previous predecesores predecesoras
        predecesor predecesora precedentes dependencias predecessores predecessoras predecessori
        predecesseurs predecesseur anteriorites antecedents vorganger vorgaenger voorgangers 前置任务
        предшественники dependenton follows successorof isblockedby inwardissuelinkblocks blockers
        upstream prev voorafgaandetaken poprzedniki onculler foregangare foregaendeaktiviteter edeltajat
        predchudci 先行タスク 先行作業 紧前工作 紧前工序 紧前活动
        선행작업 voraussetzungen voraussetzung prerequis requisitos
        requiere dependede dependde dipendeda afhankelijkvan abhangigvon benotigt zależyod зависитот""",
    "successors": """successors successor succ succs neededby requiredby blocks before precedes followedby
        dependents sucesores sucesoras successeurs nachfolger 后续任务 blocking predecessorof
        prerequisitefor prerequisiteof requiredfor neededfor dependencyof outwardissuelinkblocks next
        unlocks enables leadsto then downstream sucessores sucessoras successori opvolgers nastepniki
        ardillar последователи 後続タスク 後続作業 紧后工作 紧后工序 紧后活动 후속작업
        dependants goesto upgradesto handsoffto""",
    "source": """source from src sources tail u node1 vertex1 fromnode fromnodeid sourceid fromid origin
        origen von parent quelle origem desde de van""",
    "target": """target to dst dest targets head v node2 vertex2 tonode tonodeid targetid toid destination
        destino nach child ziel cible hasta vers para naar""",
}

# The starts of words that give a longer heading its direction.
EARLIER = """predec prereq prerreq depend requir requis requier need anteced anterior anterieur preceding
    preceden previous prior follows after wait blocker upstream vorganger vorgaeng voraussetz vorher abhang
    benotig voorafga voorgang afhank poprzed oncul oncek foreg necessit until neighbo adjacen
    предше предыд завис"""
LATER = """success sucesor sucessor next unlock enabl lead precede follower following subsequent before
    then block trigger feed allow opens downstream dependents dependants nachfolg nachst folge danach
    ermoglich freischalt schaltet siguient seguint proxim suivant desbloque debloque sblocca permet permit
    succeed posterior posterieur habilita
    bloque volgend opvolg nastep ardil sonrak efterf nasta последо следующ открыва"""

OUTLINE_LEVELS = """outlinelevel wbslevel indent indentlevel indentation hierarchylevel gliederungsebene
    niveauhierarchique niveldeesquema niveldaestruturadetopicos livellostruttura overzichtsniveau
    poziomkonspektu уровеньструктуры 大纲级别 アウトラインレベル 大綱階層 개요수준 dispositionsniveau
    dispositionsniva disposisjonsniva jasennystaso vazlatszint urovenosnovy anahatduzeyi рівеньструктури"""
LEVELS = "level lvl depth ebene stufe niveau nivel livello poziom seviye уровень 级别 レベル"
OUTLINE_NUMBERS = """wbs wbsid wbscode wbsno wbsnumber outlinenumber outline psp pspcode edt eap otp сдр
    gliederungsnummer numerohierarchique numerodeesquema 大纲数字"""
PARENTS = """parent parentid parenttask parenttaskid parentkey parentitem parentname parentissue epic
    epiclink belongsto partof subtaskof summarytask ubergeordnet ubergeordneteaufgabe ubergeordnetervorgang
    sammelvorgang padre tareapadre tareaprincipal pai tarefapai tacheparente bovenliggend
    bovenliggendetaak родитель 父任务"""

TOTALS = """total totals sum summe gesamt totale totali totales totaux suma soma somme somma totaal razem
    toplam summa totalt yhteensa celkem osszesen insgesamt tot итог 共计 总和
    итого всего 合计 总计 合計 합계 σ overall łącznie ogółem
    σύνολο jumlah tổng ukupno spolu kokku разом всього סהכ المجموع"""
# These are no task's name, whatever follows them.
SURE_TOTALS = """subtotal subtotals subtotale subtotaal grandtotal zwischensumme gesamtsumme teilsumme
    endsumme teilergebnis gesamtergebnis soustotal totalgeneral totalgeral eindtotaal aratoplam
    geneltoplam projecttotal ialt
    zwischenergebnis alltasks altogether delsumma mezisoucet подытог 小计 小計 소계"""
BUDGETS = """budget totalbudget budgetlimit availablebudget capacity limit presupuesto orcamento budzet
    budgetdisponibile budgetdisponible presupuestodisponible verfugbaresbudget sprintcapacity
    butce kapazitat бюджет 预算 予算"""
SECTIONS = "phase stage section part year semester semestre sprint fase etapa etape abschnitt teil этап 阶段"
GROUPS = "group category workpackage gruppe groupe grupo gruppo groep группа"
TAXES = "vat tax taxes gst mwst ust tva iva btw moms kdv ндс"
MEANS = "average avg mean durchschnitt mittelwert moyenne promedio среднее"
AFTER_TOTALS = f"""{MEANS} median max maximum min minimum count anzahl remaining remainder left balance
    difference variance available overunder rest saldo differenz verbleibend
    critical reste restante media diferencia остаток
    {TAXES} contingency discount rabatt overhead markup number shortfall surplus deficit"""
SETTINGS = """hoursperday daysperweek hoursperweek workinghoursperday workingdaysperweek teamsize hourlyrate
    dailyrate dayrate taxrate exchangerate stundenprotag stundensatz horaspordia heuresparjour"""
# At the foot of a plan these are no tasks, even with no total above them.
PLAN_FIGURES = """projectduration projectcost projectlength criticalpath criticalpathlength makespan
    creditsrequired projektdauer kritischerpfad chemincritique rutacritica"""
PRICES = "cost costs price fee kosten preis cout prix costo coste precio custo preco prezzo"
QUANTITIES = "qty quantity count units menge anzahl cantidad quantite quantidade quantita aantal количество"

# Numbers under these words are not weights.
NOT_WEIGHTS = """start end finish begin date due deadline lag slack float id name package year percent
    complete completion progress status priority rank level index unnamed order rate"""
NOT_WEIGHTS_BY_CONTENT = """group cluster community class category type layer depth tier phase sprint
    stage version degree indegree outdegree centrality pagerank eccentricity modularity component
    partition bipartite subset age lat lon latitude longitude x y z parent milestone prio prioritat
    priorite prioridad prioridade semester term wbs outline row line position suid color colour"""
SPAN = ("start begin anfang beginn début inicio comienzo", "end finish due ende fin fim término")
# Of several estimates, those to take first and those to take last.
BEST_ESTIMATES = """expected erwartet erwartete esperado esperada attendu attendue atteso te mean avg
    average pert likely probable wahrscheinlich wahrscheinlichste provavel realistic typical mid
    normal planned estimated original"""
SIDE_ESTIMATES = """optimistic pessimistic optimistisch optimistische pessimistisch pessimistische
    optimista pesimista otimista pessimista optimiste pessimiste best worst minimum maximum max low high
    shortest longest actual remaining spent baseline crash crashed variance deviation cumulative earliest
    latest per hourly daily"""

# What tells a plan with its activities on the arrows from a weighted edge list.
ACTIVITIES = "activity task job vorgang tatigkeit actividad tarea atividade tarefa activite tache attivita"
DURATIONS = "duration dur days weeks months effort dauer tage duree jours duracion duracao dias durata duur"
EVENTS = "event ereignis evento evenement"
TERMINALS = "start begin end finish done anfang ende debut fin inicio fim"

VERTEX_TABLES = "nodes vertices weights tasks activities durations costs"
LINK_TABLES = """edges links arcs dependencies relations relationships connections precedences constraints
    kanten abhangigkeiten beziehungen liens aretes dependances enlaces aristas dependencias relaciones
    arestas"""
