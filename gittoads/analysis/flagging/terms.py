"""Words whose change is flagged, by what they mean. `_` joins a phrase.

English, German, French, Spanish, Italian, Dutch, Russian, Chinese, Japanese, Hebrew. A word that
often means something else, here or in another of these languages, ends in `?`: it is flagged only
where it takes the place of its like. The words of figures are in `figure_terms.py`.
"""

# One word of a class for another changes nothing that a flag could tell.
OBLIGATIONS = {
    "duty": """
        shall must required_to obliged_to obligated_to is_to? are_to? has_to? have_to? required?
        mandatory? compulsory? obligatory?
        muss müssen musste mussten müsste müssten verpflichtet hat_zu? haben_zu? ist_zu? sind_zu?
        doit doivent devra devront devait devaient doive est_tenu est_tenue sont_tenus sont_tenues
        tenu? tenue? tenus? tenues? devant? dû? obligatoire? obligatoires?
        debe deben deberá deberán deba deban debiendo obligado obligada obligados obligadas
        obligatorio? obligatoria?
        deve devono debbono dovrà dovranno debba debbano obbligato obbligata obbligati obbligate
        tenuto? tenuta? tenuti? tenute? obbligatorio? obbligatoria?
        moet moeten moest moesten dient? dienen? verplicht
        должен должна должно должны обязан обязана обязано обязаны
        应当 必须 应? 须? なければならない ものとする
        חייב חייבת חייבים חייבות
    """,
    "permission": """
        may can could? might? entitled_to permitted_to? allowed_to?
        permitted? allowed? shall_be_able_to
        shall_have_the_option
        kann können konnte konnten könnte könnten darf dürfen durfte durften dürfte berechtigt
        befugt? erlaubt?
        peut peuvent pourra pourront pouvait pouvaient pourrait pourraient puisse puissent pouvant?
        pu? autorisé? autorisée? autorisés? autorisées? permis?
        puede pueden podrá podrán pueda puedan podría podrían pudiendo permitido? permitida?
        può possono potrà potranno possa possano potrebbe potrebbero consentito? consentita?
        kan kunnen kon konden mag mogen mocht mochten toegestaan?
        может могут мог могла могли сможет смогут вправе разрешается?
        可以 有权 可? できる
        רשאי רשאית רשאים רשאיות מותר?
    """,
    "prohibition": """
        shall_not must_not mustn't prohibited forbidden
        verboten untersagt interdit interdite interdits interdites
        prohibido prohibida prohibidos prohibidas vietato vietata vietati vietate verboden
        запрещается запрещаются запрещено запрещен запрещена запрещены
        不得 禁止 严禁 不可以 してはならない てはならない
        אסור אסורה אסורים
    """,
    # Not with the prohibitions, since "may not apply" is also read as "need not".
    "no permission": "may_not cannot can_not can't できない",
    "recommendation": """
        should ought encouraged_to soll sollen sollte sollten devrait devraient debería deberían
        dovrebbe dovrebbero следует? рекомендуется 鼓励 努めなければならない 努めるものとする
    """,
    "discouragement": "should_not shouldn't ought_not",
    "dispensation": """
        need_not optional? voluntary? facultatif? facultative? facultatifs? facultatives?
        freiwillig? facultativo? facoltativo? 无须 无需 不必
    """,
    "expectation": "will? would?",
}

NEGATIONS = {
    "not": """
        not no never neither nor none nothing nobody
        nicht kein keine keinen keinem keiner keines nie niemals niemand nichts weder
        ne pas aucun aucune aucuns aucunes nul nulle nuls nulles jamais ni rien
        nunca jamás ningún ninguna ninguno nadie tampoco
        non né nessun nessuno nessuna
        niet geen nooit noch?
        не нет ни нельзя никакой никакая никакое никакие
        不 无 無 未 非 没有 ない ず
        לא ולא שלא אין ואין שאין אינו אינה אינם אינן שאינו שאינה שאינם שאינן בלתי
    """,
    "without": "without ohne sans sin? senza zonder без ללא בלי בלא",
    "except": """
        unless except other_than? save? with_the_exception? excluding?
        außer ausgenommen es_sei_denn sauf excepté hormis
        à_moins? à_l'exception salvo excepto eccetto tranne tenzij behalve кроме за_исключением
        除外 除く 除き למעט זולת
    """,
    "only": """
        only solely? exclusively? nur ausschließlich? lediglich? seulement uniquement
        exclusivement? seul? seule? seuls? seules? sólo solo? solamente únicamente soltanto alleen?
        slechts uitsluitend? только лишь? 仅? のみ? רק בלבד
    """,
    "without prejudice": "without_prejudice sans_préjudice sin_perjuicio unbeschadet?",
}

# Each is the limit of a figure or of a time.
LIMITS = {
    "floor": """
        at_least not_less_than no_less_than not_fewer_than no_fewer_than ≥ mindestens wenigstens
        au_moins al_menos como_mínimo almeno ten_minste tenminste minstens не_менее не_ниже
        至少 以上? 不少于 不低于 לפחות
    """,
    "ceiling": """
        at_most not_more_than no_more_than not_exceeding not_to_exceed up_to? ≤ höchstens bis_zu?
        au_plus? como_máximo al_massimo ten_hoogste hoogstens не_более не_выше 至多 不超过 不高于
        no_higher_than no_greater_than längstens 以下? לכל_היותר
    """,
    "over": "> more_than? greater_than? exceeding? mehr_als? plus_de? más_de? meer_dan? 超过?",
    "under": "< less_than? fewer_than? weniger_als? moins_de? menos_de? minder_dan? 不足? 低于?",
}
DEADLINES = {
    "latest": """
        not_later_than no_later_than at_the_latest? spätestens? au_plus_tard? a_más_tardar?
        uiterlijk? не_позднее
    """,
    "earliest": "not_earlier_than no_earlier_than frühestens? au_plus_tôt? не_ранее",
    "at once": """
        without_delay immediately? forthwith? unverzüglich? sans_délai sans_retard immédiatement?
        sin_demora senza_indugio onverwijld?
    """,
    "soon": "without_undue_delay sans_retard_injustifié sans_retard_indu",
}

# These hold a word from above and mean nothing of the kind.
IDIOMS = """
    not_only nicht_nur non_seulement non_solo no_sólo no_solo niet_alleen не_только whether_or_not
    ou_non as_the_case_may_be no_obstante de_nul_effet ne_bis
    不动产 不同 不仅 不论 无论 未来 未成年 非常 相应 适应 供应 对应 许可 认可 可能 必ず
"""

# Each line has words that reverse a rule when one takes the place of one across the bar.
OPPOSITES = """
    and und et y ed en и 和 及び かつ | or oder ou o of или либо 或 或者 又は או
    before prior_to vor bevor avant antes prima voor voordat до 前 לפני
        | after nach nachdem après después dopo na nadat после 后 後 אחרי לאחר
    earlier früher tôt antérieur antérieure anterior ранее
        | later später tard postérieur postérieure posterior позднее
    more greater higher longer above over mehr höher über plus más più meer более больше выше
        supérieur supérieure supérieurs supérieures superior superiores superiore superiori hoger
        以上 高于 多于 超过 יותר
        | less fewer lower shorter below under weniger niedriger unter moins menos meno minder менее
        меньше ниже inférieur inférieure inférieurs inférieures inferior inferiores inferiore
        inferiori lager 以下 低于 少于 不足 未満 פחות
    if wenn sofern si indien | unless tenzij
    with mit avec con met с 有 עם | without ohne sans sin senza zonder без ללא בלי
    including einschließlich inklusive compris incluido incluidos incluida incluidas
        inclusief включая
        含む 包括 לרבות | excluding except ausschließlich ausgenommen exclusive exclu exclus
        excluido excluidos excluida excluidas exclusief исключая 除く למעט
    inside within innerhalb binnen dentro 境内 | outside außerhalb buiten fuera 境外
    合法 | 违法 違法
"""
# So do words that differ only in these beginnings, or in these endings.
OPPOSITE_STARTS = """
    minim|maxim mínim|máxim minim|massim mindest|höchst миним|максим inclu|exclu
    inclu|esclu increas|decreas increas|reduc
"""
OPPOSITE_ENDS = """
    ful|less voll|los pflichtig|frei mäßig|widrig plichtig|vrij vol|loos
"""

NEGATING_PREFIXES = "un non nicht niet on dis dés des не без бес"
NEGATING_SUFFIXES = "less free los frei loos vrij"
HAN_PREFIXES = ("不无無未非", "合有已")  # those that negate, and those that they replace
# The Latin prefix also means "into", so it counts only before the ending of an adjective or of a
# word made from one.
LATIN_PREFIX = r"in(?=[^blmpr])|im(?=[bmp])|il(?=l)|ir(?=r)|i(?=l[eé]g|l[ií][cm])"
ADJECTIVE_ENDING = (
    r"(?:bl|bil|al|au|el|ell|[ae]nt|[ae]nc|[ae]nz|if|iv|[ií]t|ct|tt|[eè]t|at|ad|id|ar|ier|ièr|il"
    r"|st|ur|is|iqu|ous|im|air|ari|ac|az|sk|kt|é|oper)"
    r"(?:[aeiox]|[aeo]?s|e[mnr]|e?ly|y|ia|i?t[yéà]|ities|idad|[ae]?mente?)?"
)
# These look negated and are not. Each is the start of a word.
NOT_NEGATED = """
    unless until union unit unter under unison onder ontv onto onset ongoing online onsite
    invaluable inflamma infamous inhabit intens intent intend install instat instruc insur
    invest invent inscri incit incorpor indent indeed infirm ingeni inquest inject inland insid
    intern intim invers infus incant innat import impress implant immigr immediat
    impact impuls impresa imprison improv impair illumin illustr irradi
    discharg disclos discov discount discours display dispos dissol disput distrib distract dismiss
    dispens dispatch distress distill disease displac design désign descri destin dessin despach
    нести немного
"""

# A duty may be put in the present tense: "shall be" and "is". These verbs change their stem for it.
IRREGULAR_VERBS = """
    be/is/are have/has être/est/sont/n'est avoir/a/ont/n'a faire/fait/font tenir/tient/tiennent
    sein/ist/sind werden/wird ser/es/son/será/serán essere/è/sono zijn/is worden/wordt
"""
