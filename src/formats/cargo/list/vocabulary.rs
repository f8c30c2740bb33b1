//! The words of packing lists in English, German, French and Spanish, and what each stands for.
//!
//! Entries are in lower case and without accents. One of several words wins over its parts.

use super::words::{Side, Word};
use crate::formats::Unit;
use crate::formats::cargo::options::WeightUnit;

#[rustfmt::skip]
pub(super) const VOCABULARY: &[(&[Word], &str)] = &[
    (&[Word::Side(Side::Length)],
        "length, lengths, len, lng, lgth, lngth, lgt, lg, lenght, lenth, long, lange, laenge, longueur, longeur, \
         largo, longitud"),
    (&[Word::Side(Side::Width)],
        "width, widths, wid, wdth, wd, wdt, widht, witdh, wide, breadth, breite, br, largeur, larg, lrg, ancho, \
         anchura, anch, anc"),
    (&[Word::Side(Side::Height)],
        "height, heights, hgt, hght, ht, hei, heigth, hight, heigh, high, tall, hohe, hoehe, hauteur, haut, \
         alto, altura, alt"),
    (&[Word::Side(Side::Depth)],
        "depth, dpth, dep, dp, deep, thickness, tiefe, dicke, profondeur, prof, epaisseur, fondo, profundidad, \
         profundo, espesor"),
    (&[Word::Initial(Side::Length)], "l"),
    (&[Word::Initial(Side::Width)], "w, b, a, an"),
    (&[Word::Initial(Side::Height)], "h, al"),
    (&[Word::Initial(Side::Depth)], "d, t, p"),
    (&[Word::Axis(0)], "x"),
    (&[Word::Axis(1)], "y"),
    (&[Word::Axis(2)], "z"),
    (&[Word::Size],
        "size, sizes, dimension, dimensions, dim, dims, measurement, measurements, measures, meas, masse, \
         abmessung, abmessungen, abmasse, abm, grosse, groesse, format, taille, mesures, encombrement, \
         dimensiones, medida, medidas, tamano"),
    (&[Word::Weight], "weight, weights, wt, wgt, wght, weigth, wieght, mass, gewicht, gewichte, gew, poids, pds, peso, pesos, masa"),
    (&[Word::Gross, Word::Weight], "gw, g w, gwt, pb, p b"),
    (&[Word::Net, Word::Weight], "nw, n w, nwt"),
    (&[Word::Gross], "gross, grs, brutto, brut, bruto"),
    (&[Word::Net], "net, nett, netto, neto"),
    (&[Word::Quantity],
        "quantity, quantities, qty, qtys, qnty, qnt, q ty, quant, quan, qt, quanity, quantiy, count, cnt, copies, \
         how many, anzahl, anz, menge, zahl, quantite, quantites, qte, qtes, nb, nbr, nbre, cantidad, \
         cantidades, cant, ctd, cdad"),
    (&[Word::Amount], "amount, amt, demand, q, ordered, shipped"),
    (&[Word::Number], "number, num"),
    (&[Word::No], "no, nos, n, nr, nro, nummer, numero, #"),
    (&[Word::NameOrCount], "nombre"),
    (&[Word::Name], "name, names, label, title, nom"),
    (&[Word::Description],
        "description, descriptions, desc, descr, designation, bezeichnung, bez, benennung, beschreibung, kurztext, \
         libelle, intitule, descripcion, denominacion, designacion, concepto"),
    (&[Word::Goods],
        "goods, cargo, commodity, contents, content, material, model, ware, waren, inhalt, ladegut, marchandise, \
         marchandises, modele, mercancia, modelo"),
    (&[Word::Code],
        "sku, code, id, ref, reference, type, typ, referenz, codigo, cod, referencia, tipo"),
    (&[Word::Package, Word::Code, Word::No], "c no, c / no, n colis, no colis, numero colis, numero de colis, n de colis"),
    (&[Word::Position], "pos, position, row, index, seq, sl, sr, lfd, posicion"),
    (&[Word::Package],
        "box, carton, case, crate, package, pack, packing, packaging, packed, parcel, pallet, skid, karton, kiste, \
         paket, palette, packstuck, packstueck, verpackung, kollo, caisse, boite, emballage, caja, bulto, palet, \
         paquete, embalaje, handling unit"),
    (&[Word::Packages],
        "boxes, cartons, ctn, ctns, cases, crates, packages, pkg, pkgs, packs, parcels, pallets, plt, plts, skids, \
         kartons, kisten, pakete, paletten, packstucke, packstuecke, kolli, colli, colis, caisses, boites, palettes, \
         cajas, bultos, palets, paquetes, cartones, handling units"),
    (&[Word::Piece], "item, product, prod, part, article, art, piece, artikel, produkt, teil, produit, articulo, producto, pieza"),
    (&[Word::Pieces],
        "items, products, articles, pieces, pcs, pc, pce, pces, stuck, stueck, stk, stck, st, teile, articulos, \
         productos, piezas, pzas, pzs, uds, ud, unid"),
    (&[Word::Pieces, Word::Unit], "units, einheiten, unites, unidades"),
    (&[Word::Unit], "unit, uom, u m, um, unit of measure, unit of measurement, einheit, masseinheit, me, unite, unidad"),
    (&[Word::Each], "each, ea, single, einzel, unitaire, unitario, u, c u"),
    (&[Word::Per], "per, pro, je, par, por"),
    (&[Word::Slash], "/"),
    (&[Word::Total],
        "total, totals, tot, ttl, subtotal, sum, extended, summe, summen, gesamt, ges, insgesamt, zwischensumme, \
         ergebnis, ubertrag, totale, totaux, somme, totales, suma"),
    (&[Word::Total, Word::Weight], "line weight, weight of line, weight per line, zeilengewicht"),
    (&[Word::Outer],
        "outer, outside, external, exterior, ext, overall, master, shipping, aussen, versand, exterieur, exterieure, \
         exterieures, hors tout, exteriores"),
    (&[Word::Inner], "inner, inside, internal, interior, int, innen, interieur, interieure, interieures, interiores"),
    (&[Word::Max], "max, maximum, limit, maximal, maximale, maximales, zul, zulassige, maxi, maximo, maxima"),
    (&[Word::Load], "load, last, belastung, charge, carga"),
    (&[Word::Max, Word::Load],
        "load bearing, loadbear, load capacity, bearing capacity, top load, weight above, weight on top, \
         load on top, stacking strength, auflast, traglast, tragkraft, tragfahigkeit, belastbarkeit, \
         charge admissible, carga admisible"),
    (&[Word::Not], "not, non, dont, don t, never, cannot, nicht, kein, keine, pas, sans, sin"),
    (&[Word::Upright],
        "upright, up right, way up, side up, end up, face up, keep up, keep flat, twu, tsu, vertical, standing, \
         aufrecht, stehend, senkrecht, oben, debout, verticale, haut bas, haut / bas, sens haut, vers le haut, en haut, \
         a l endroit, de pie, arriba"),
    (&[Word::Tilt],
        "tilt, tiltable, tilting, tip, tippable, tipping, flip, flippable, lay down, laid down, any side up, \
         vertical rotation, rotate vertically, kippbar, kippen, \
         basculable, basculer, renverser, coucher, inclinable, volcable, volcar, voltear, tumbar"),
    (&[Word::Rotation],
        "rotation, rotations, rot, rotate, rotated, rotatable, rotating, orientation, orientations, turn, turnable, \
         drehung, drehbar, drehen, ausrichtung, orientierung, pivotable, orientable, tourner, rotacion, rotar, \
         rotable, giro, girar, girable, orientacion"),
    (&[Word::Fixed], "fixed, fix, locked, oriented, fest, fixiert, fixe, fijo, fija"),
    (&[Word::Stack],
        "stack, stackable, stackability, stacking, stacked, stapel, stapelbar, stapelbarkeit, stapeln, stapelfahig, \
         gerbable, gerbage, gerber, empilable, empiler, apilable, apilar, apilado, remontable"),
    (&[Word::Not, Word::Stack], "unstackable, nothing on top, no top load, top only, top load only, stapelverbot"),
    (&[Word::Layers], "layers, tiers, levels, factor, lagen, faktor, couches, niveaux, capas, niveles"),
    (&[Word::Fragile], "fragile, breakable, zerbrechlich, fragil"),
    (&[Word::Stop],
        "stop, stops, drop, drop off, dropoff, drop point, drop sequence, stop sequence, delivery stop, unloading stop, \
         delivery order, delivery sequence, unload order, unloading order, \
         unload sequence, unloading sequence, drop order, stop order, stopp, tour stopp, halt, abladestelle, \
         entladestelle, entladereihenfolge, abladereihenfolge, arret, etape, ordre de livraison, ordre de dechargement, parada, \
         orden de entrega, orden de descarga"),
    (&[Word::Vehicle], "container, truck, trailer, vehicle, lkw, fahrzeug, conteneur, camion, contenedor"),
    (&[Word::OffTopic],
        "price, cost, value, profit, usd, eur, gbp, $, volume, vol, volumetric, cbm, cft, m 3, m 2, cm 3, ft 3, area, \
         dim weight, dimensional, chargeable, tare, date, time, stock, available, hand, min, minimum, moq, \
         backorder, drop height, drop test, \
         customer, supplier, consignee, address, city, hs, tariff, color, colour, nesting, note, notes, \
         remark, remarks, comment, comments, preis, kosten, wert, betrag, volumen, tara, datum, bestand, kunde, kunden, \
         lager, mindest, lieferant, farbe, bemerkung, prix, valeur, montant, client, fournisseur, \
         precio, valor, importe, fecha, cliente"),
    (&[Word::LengthUnit(Unit::Mm)],
        "mm, millimeter, millimeters, millimetre, millimetres, millimetern, milimetro, milimetros, мм, 毫米"),
    (&[Word::LengthUnit(Unit::Cm)],
        "cm, cms, centimeter, centimeters, centimetre, centimetres, zentimeter, zentimetern, centimetro, centimetros, \
         см, 厘米"),
    (&[Word::LengthUnit(Unit::M)], "m, mtr, mtrs, mts, meter, meters, metre, metres, metern, metro, metros, м, 米"),
    (&[Word::LengthUnit(Unit::In)], "inch, inches, ins, zoll, pouce, pouces, po, pulgada, pulgadas, pulg, \""),
    (&[Word::LengthUnit(Unit::Ft)], "ft, foot, feet, fuss, pied, pieds, pies"),
    (&[Word::In], "in"),
    (&[Word::WeightUnit(WeightUnit::G)], "g, gr, gm, gms, gram, grams, gramm, gramme, grammes, gramo, gramos"),
    (&[Word::WeightUnit(WeightUnit::Kg)],
        "kg, kgs, kgm, kilo, kilos, kilogram, kilograms, kilogramm, kilogramme, kilogrammes, kilogramo, kilogramos, \
         кг, 公斤, 千克"),
    (&[Word::WeightUnit(WeightUnit::T)], "mt, tonne, tonnes, tonnen, tonelada, toneladas, metric ton, metric tons"),
    (&[Word::WeightUnit(WeightUnit::Oz)], "oz, ounce, ounces"),
    (&[Word::WeightUnit(WeightUnit::Lb)], "lb, lbs, pound, pounds, libra, libras, livres"),
    (&[Word::OddUnit], "dm, km, yd, yds, yard, yards, µm, mg, ton, tons, cwt, kn, dan"),
    (&[Word::Filler],
        "of, the, and, or, is, are, be, to, for, by, all, this, keep, stay, must, may, can, do, only, allow, allowed, \
         required, order, grand, sub, approx, yes no, yes / no, y n, y / n, true / false, der, die, das, und, alle, \
         diese, seite, nur, ca, erlaubt, ja / nein, j / n, de, du, des, la, le, les, en, et, ne, ce, cote, toutes, \
         sous, general, autorisee, oui / non, o / n, del, el, los, las, este, lado, hacia, mantener, todas, \
         permitida, si / no, s / n"),
];

/// German joins any word to these, and the whole is still a kind of the last: "Liefermenge".
pub(super) const NOUN_ENDINGS: [&str; 3] = ["menge", "anzahl", "gewicht"];

/// Values of a yes/no column.
pub(super) const YES: &str = "yes, y, true, t, 1, ja, j, wahr, oui, o, vrai, si, s, verdadero, ok, on";
pub(super) const NO: &str = "no, n, false, f, 0, nein, falsch, non, faux, falso, off";
/// Marks that say yes, and so make a blank say no.
pub(super) const TICKS: [&str; 9] = ["x", "X", "✓", "✔", "✔\u{fe0f}", "☑", "☒", "✅", "√"];
pub(super) const CROSSES: [&str; 4] = ["✗", "✘", "☐", "❌"];
/// Values of a rotation column, beside the words above.
pub(super) const FREE: &str = "any, all, free, any way, any side, any orientation, full, allowed, frei, beliebig, \
                               alle, egal, libre, toutes, toute, tous, cualquiera, todas";
pub(super) const UNTURNED: &str = "none, keine, aucune, ninguna";
/// Values of a max load column that set no limit.
pub(super) const UNLIMITED: &str = "unlimited, no limit, any, inf, unbegrenzt, beliebig, illimite, illimitee, ilimitado, \
                                    ilimitada, sin limite";
/// What people write for a blank.
pub(super) const BLANKS: [&str; 9] = ["-", "--", "–", "—", "n/a", "na", "n.a.", "null", "k.a."];
