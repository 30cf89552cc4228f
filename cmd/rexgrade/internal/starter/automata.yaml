# The bank's sentences that speak of a regexp, each with what takes its place in an exercise that asks for an automaton.
" Write the symbol * inside a set.": ""
" Write the symbol + inside a set.": ""
A star may make nothing at all.: A loop may be taken no times at all.
Can anything be made before the ab, or can part of it be skipped?: Can anything be read before the ab, or can part of it be skipped?
Can every part be skipped at once?: Does your start state accept?
Can every part of your regexp be skipped at once?: Does your start state accept?
Can two turns of your star put their a's together?: Can two turns of a loop put their a's together?
Can two turns put their b's together?: Can two turns of a loop put their b's together?
Can your regexp make a b on its own?: Can your automaton read a b on its own?
Check how far each union reaches.: Check the last three moves into each accepting state.
Check the end of every branch.: Check every move into an accepting state.
Check the length of each turn of your star.: Check the length of each loop.
Check the start of every branch.: Check every move out of the start state.
Count the b's inside the star, and those outside it.: Count the b's in one turn of the loop, and those on the way to an accepting state.
Does every branch have to make: Does every path to an accepting state have to read
Does every branch make: Does every path to an accepting state read
Every a needs a partner in the same turn of the star.: Which state remembers that an a is waiting for its partner?
Follow each branch to its end.: Follow each path to its end.
one turn of your star: one turn of a loop
under a star?: on a loop?
Name the part for one number, and test it alone.: Draw the states for one number, and test them alone.
No star is needed.: No loop is needed.
need a branch of their own.: need a path of their own.
Two unions choose independently of each other.: Your states have to remember the first symbol.
What is the first symbol that your regexp has to make?: What is the first symbol that your automaton has to read?
What is the last symbol that it has to make?: What is the last symbol that it has to read?
What is the last thing that your regexp makes, in every branch?: What does each move into an accepting state read?
What is the shortest run of a's that you can make?: What is the shortest run of a's that your automaton lets through?
Σ has the at sign in it.: A move for any symbol reads the at sign too.
Σ has the hyphen in it.: A move for any symbol reads the hyphen too.
Σ has x in it.: A move for any symbol reads x too.
