-- models/norec.tm for Rumur; the benchmark puts the constants N, SIZE and V in front.
--
-- Each firing is one shared access with the local work, invocation and response around it. A spin
-- loop is a guard, and a variable is undefined as it dies. Rumur copies the state for every
-- instance of a rule, enabled or not, so steps with the same parameters share a rule. A read of
-- the transaction's own write changes no state and is left out.

type
  Txn: scalarset(N);
  Addr: scalarset(SIZE);
  NonZero: scalarset(V - 1); -- the value 0 is "undefined", which no permutation moves
  Time: 0 .. 2 * N;
  Entry: record
    key: enum { Absent, Present, Due }; -- Due: present, and the running loop has yet to visit it
    v: NonZero;
  end;
  Map: array [Addr] of Entry;
  Local: record
    pc: enum { Idle, Ready, Reload, Check, Validate, Compare, Recheck, Acquire, WriteBack, Release,
               Done };
    loc: Time; -- dead in validate, so it also serves as time
    a: Addr;   -- undefined in a validate that commit called
    v: NonZero;
    rdSet, wrSet: Map;
  end;

var
  glb: Time;
  mem: array [Addr] of NonZero;
  txn: array [Txn] of Local;

procedure copy(var target: NonZero; var source: NonZero);
begin
  if isundefined(source) then undefine target; else target := source; end;
end;

function same(var x: NonZero; var y: NonZero): boolean;
begin
  if isundefined(x) then return isundefined(y); end;
  return !isundefined(y) & x = y;
end;

function empty(var m: Map): boolean;
begin
  return forall a: Addr do m[a].key = Absent end;
end;

procedure finish(var me: Local);
begin
  undefine me;
  me.pc := Done;
end;

procedure validate(var me: Local);
begin
  undefine me.loc;
  undefine me.v;
  me.pc := Validate;
end;

procedure acquire(var me: Local);
begin
  if glb = me.loc then
    glb := glb + 1;
    undefine me.rdSet;
    me.pc := WriteBack;
  else
    validate(me);
  end;
end;

startstate
begin
  glb := 0;
  for t: Txn do txn[t].pc := Idle; end;
end;

ruleset t: Txn do
  rule "step without arguments"
    txn[t].pc != Done & txn[t].pc != Compare & txn[t].pc != WriteBack &
    (glb % 2 = 0 | txn[t].pc != Idle & txn[t].pc != Validate) ==>
  begin
    alias me: txn[t] do
      switch me.pc
      case Idle:
        me.loc := glb;
        for a: Addr do me.rdSet[a].key := Absent; me.wrSet[a].key := Absent; end;
        me.pc := Ready;
      case Ready: -- commit
        if empty(me.wrSet) then finish(me); else acquire(me); end;
      case Reload:
        copy(me.v, mem[me.a]);
        me.pc := Check;
      case Check:
        if glb = me.loc then
          me.rdSet[me.a].key := Present;
          copy(me.rdSet[me.a].v, me.v);
          undefine me.a;
          undefine me.v;
          me.pc := Ready;
        else
          validate(me);
        end;
      case Validate:
        me.loc := glb;
        me.pc := Recheck;
        for a: Addr do
          if me.rdSet[a].key = Present then me.rdSet[a].key := Due; me.pc := Compare; end;
        end;
      case Recheck:
        if glb != me.loc then validate(me);
        elsif isundefined(me.a) then me.pc := Acquire;
        else me.pc := Reload;
        end;
      case Acquire:
        acquire(me);
      case Release:
        glb := me.loc + 2;
        finish(me);
      end;
    end;
  end;

  ruleset a: Addr do
    rule "step at an address"
      txn[t].pc = Ready & txn[t].wrSet[a].key = Absent |
      txn[t].pc = Compare & txn[t].rdSet[a].key = Due |
      txn[t].pc = WriteBack & txn[t].wrSet[a].key = Present ==>
    begin
      alias me: txn[t] do
        switch me.pc
        case Ready: -- read
          me.a := a;
          copy(me.v, mem[a]);
          me.pc := Check;
        case Compare:
          if same(mem[a], me.rdSet[a].v) then
            me.rdSet[a].key := Present;
            if forall b: Addr do me.rdSet[b].key != Due end then me.pc := Recheck; end;
          else
            finish(me);
          end;
        case WriteBack:
          copy(mem[a], me.wrSet[a].v);
          me.wrSet[a].key := Absent;
          undefine me.wrSet[a].v;
          if empty(me.wrSet) then me.pc := Release; end;
        end;
      end;
    end;

    rule "write 0" txn[t].pc = Ready ==>
    begin
      txn[t].wrSet[a].key := Present;
      undefine txn[t].wrSet[a].v;
    end;

    ruleset v: NonZero do
      rule "write" txn[t].pc = Ready ==>
      begin
        txn[t].wrSet[a].key := Present;
        txn[t].wrSet[a].v := v;
      end;
    end;
  end;
end;
